#pragma once

#include <functional>
#include <optional>

#include "core/formula.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/statistics.hpp"
#include "pipeline/report/reporter.hpp"
#include "preprocess/preprocess.hpp"

namespace qwitness {

/// What a call asks of the portfolio. One call may solve several formulas, such as those after a first move.
struct SolverRequest {
  SolveOptions options = {};
  /// Completes the options before each race. A variant of QCDCL may name literals, and so needs the formula.
  std::function<void(const Formula&, SolveOptions&)> prepare = {};
  /// Is told the statistics of each race, however that has ended.
  std::function<void(const SolverStatistics&)> on_end = {};
};

/// See `RaceHost::on_preprocessed`.
using OnPreprocessed = std::function<std::optional<Tasks>(Preprocessed)>;

/// The stage "solve". `engine` takes the place of the request's. With `on_preprocessed`, the stage
/// "preprocess" comes first, and includes the turns that engines take meanwhile. The result has no engine
/// only if that callback has ended the race. Any other race without an answer is reported, and then Undecided
/// or Stopped.
RaceResult run_solver(Reporter& reporter, const SolverRequest& request, const Tasks& tasks,
                      std::optional<EngineKind> engine = EngineKind::Qcdcl,
                      const OnPreprocessed& on_preprocessed = {});

void report_solver(Reporter& reporter, const SolverRequest& request, const SolverStatistics& statistics);

}  // namespace qwitness
