#include "audit/fuzzing/fault.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <unordered_set>
#include <utility>

#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "audit/fuzzing/trial.hpp"
#include "core/stopping.hpp"
#include "formats/io/input.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "pipeline/supervision.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/shrinking.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::audit {

bool Fault::explains(const Symptom& other, const CornerCases& present) const {
  return other == symptom() &&
         (shrinking != Shrinking::Complete || std::ranges::includes(present, corner_cases));
}

VerbatimFormula verbatim_of(const Specimen& specimen, const TrialSetup& setup) {
  Input input = specimen.input();
  return read_verbatim(input, setup.formula);
}

void shrink_fault(Fault& fault, const TrialSetup& setup, const std::function<double()>& seconds_left,
                  const std::function<void()>& on_progress) {
  // A smaller formula on which the solver hangs, or which is much harder for us, is not worth waiting for. So
  // a run gets a small part of the user's limit, and a few times what the first has taken.
  constexpr double slowdown = 5;
  const double least_seconds = std::max(0.5, setup.run_limits.seconds / 20);
  TrialSetup quick = setup.within(
      least_seconds + slowdown * std::max(fault.first.solver_seconds, fault.first.judging_seconds));
  quick.referee.sought = fault.symptom();
  // Different edits often give the same formula. A collision of hashes only loses one candidate.
  std::unordered_set<std::size_t> faultless;
  const auto shows_fault = [&](const VerbatimFormula& candidate) {
    if (seconds_left() <= 0) stop_work();
    Specimen specimen = specimen_of(candidate, "the small formula");
    const std::size_t hash = std::hash<std::string>()(specimen.text);
    if (faultless.contains(hash)) return false;
    Trial trial = try_solver(fault.tests == 0 ? setup : quick, std::move(specimen), seconds_left);
    ++fault.tests;
    const bool is_faulty = trial.finding.symptom == fault.symptom();
    is_faulty ? void(fault.shrunk = std::move(trial)) : void(faultless.insert(hash));
    on_progress();
    return is_faulty;
  };
  fault.shrinking = Fault::Shrinking::Unfinished;
  try {
    // Reading and editing a large formula must stop in time too.
    supervise({.should_stop = [&] { return seconds_left() <= 0; }}, [&] {
      VerbatimFormula formula = verbatim_of(fault.first.specimen, setup);
      const bool repeats = shows_fault(formula);
      if (repeats) fault.corner_cases = corner_cases_of(shrink(std::move(formula), shows_fault));
      // The last run may have been cut off.
      if (seconds_left() > 0)
        fault.shrinking = repeats ? Fault::Shrinking::Complete : Fault::Shrinking::NotRepeatable;
    });
  } catch (const Stopped&) {
    // The fault says that it is unfinished, and the caller sees for itself why.
  }
}

}  // namespace qwitness::audit
