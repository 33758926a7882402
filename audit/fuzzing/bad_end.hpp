#pragma once

#include <optional>

#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/solver_run.hpp"

namespace qwitness::audit {

/// The finding on a run that has hit a limit, failed to start, or crashed. A *crash* is a signal, or an exit
/// code that solvers do not use for a result. Nothing if the run has ended well.
std::optional<Finding> judge_end(const SolverRun& run);

}  // namespace qwitness::audit
