#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "audit/fuzzing/trial.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::audit {

/// A *distinct* fault, which stands for all runs that seem to have the same cause.
struct Fault {
  enum class Shrinking : std::uint8_t {
    NotAsked,
    Complete,
    /// The time has run out, or a signal has come.
    Unfinished,
    /// The fault does not come back on the formula as we write it.
    NotRepeatable,
  };

  Trial first;
  /// The smallest formula that shows the fault, if that is not the first.
  std::optional<Trial> shrunk = {};
  Shrinking shrinking = Shrinking::NotAsked;
  /// Those of the small formula. If shrinking is complete, the fault goes with any one of them.
  CornerCases corner_cases = {};
  std::size_t occurrences = 1;
  /// The runs of the solver that shrinking has taken.
  std::size_t tests = 0;
  /// From the start of the campaign until the fault was shrunk and kept.
  double seconds = 0;
  /// Where it is kept, if anywhere.
  std::string folder = {};

  const Symptom& symptom() const { return first.finding.symptom.value(); }
  const Trial& small() const { return shrunk ? *shrunk : first; }
  /// Whether a later run has the same symptom, on a formula with all the corner cases that this fault needs.
  bool explains(const Symptom& other, const CornerCases& present) const;
};

VerbatimFormula verbatim_of(const Specimen& specimen, const TrialSetup& setup);

/// Shrinks the first formula while its symptom remains. It returns early, with the smallest formula so far,
/// once no time is left or a stop is requested. `on_progress` is called after each run. Both functions are
/// called from other threads.
void shrink_fault(Fault& fault, const TrialSetup& setup, const std::function<double()>& seconds_left,
                  const std::function<void()>& on_progress);

}  // namespace qwitness::audit
