#pragma once

#include <functional>
#include <optional>
#include <string>

#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "pipeline/supervision.hpp"

namespace qwitness::audit {

struct RefereeOptions {
  /// For all that we solve and check about one run.
  WorkLimits limits = {};
  /// As for `judge_move`.
  bool rejects_weak_move = false;
  /// Words a failure, with the front end's advice.
  std::function<std::string(const Failure&)> describe = [](const Failure& failure) { return failure.what(); };
  /// While shrinking, only this symptom matters. A run that plainly lacks it is not judged, but Undecided.
  std::optional<Symptom> sought = {};
};

/// Judges all that a run has given: how it ended, its answer, its first move, its proof or circuit, and a
/// preprocessor's result.
///
/// A wrong answer and a losing move each rest on a verdict, so a formula that we cannot decide accuses
/// nobody. A crash and rejected evidence need no truth value. Of several faults, a wrong answer is the one
/// reported, since the others follow from it. A run is Confirmed only if nothing that it gave is left
/// unchecked.
Finding judge_run(const SolverCommand& command, const Formula& formula, const SolverRun& run,
                  const RefereeOptions& options);

}  // namespace qwitness::audit
