#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/trial.hpp"
#include "audit/judging/judging.hpp"
#include "core/remark.hpp"
#include "families/random/random_formulas.hpp"

// A *campaign* tries a solver on many formulas, and shrinks and keeps each distinct fault. The runs are
// counted in the order of their formulas, so the number of jobs changes no result unless a time limit is hit.

namespace qwitness::audit {

struct CampaignOptions {
  /// If there are any, they take the place of the random formulas.
  std::vector<std::filesystem::path> files = {};
  RandomFormulas random = {};
  /// The most formulas to try.
  std::uint64_t count = UINT64_MAX;
  /// Of the whole campaign, with its shrinking. Any thread may ask.
  std::function<double()> seconds_left = [] { return std::numeric_limits<double>::infinity(); };
  unsigned jobs = 1;
  bool shrinks = true;
  std::optional<std::filesystem::path> keep = {};
};

/// A formula's name with the finding on it.
struct TriedFormula {
  std::string name;
  Finding finding;
  double seconds = 0;
};

struct CampaignResult {
  std::size_t formulas = 0;
  Tally<RunResult> tally;
  /// The first formula with each result.
  std::map<RunResult, TriedFormula> examples;
  std::deque<Fault> faults;
  /// Each of the user's files that was tried, and how many were not for lack of time.
  std::vector<TriedFormula> files;
  std::size_t untried_files = 0;
  /// The time that the solver has run, without shrinking.
  double solver_seconds = 0;

  /// Invalid after a fault, and else Error after an error. Otherwise Unknown if something that the solver
  /// gave is left unjudged, or if it never answers. Only a random formula that we cannot decide is let off,
  /// since nobody has asked about it. The solver's own limits change nothing.
  Status status() const;
};

/// Each is called by one thread at a time.
struct CampaignEvents {
  std::function<void(const TriedFormula&, const CampaignResult&)> on_tried = [](auto&&...) {};
  std::function<void(const Fault&)> on_shrinking = [](auto&&...) {};
  /// The fault has been shrunk and kept.
  std::function<void(const Fault&)> on_fault = [](auto&&...) {};
  std::function<void(const Remark&)> on_remark = [](auto&&...) {};
};

/// If a stop is requested, this returns with what has been found.
CampaignResult run_campaign(const TrialSetup& setup, const CampaignOptions& options,
                            const CampaignEvents& events = {});

}  // namespace qwitness::audit
