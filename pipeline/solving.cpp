#include "pipeline/solving.hpp"

#include <optional>
#include <string>

#include "core/error.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/statistics.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

RaceResult run_solver(Reporter& reporter, const SolverRequest& request, const Tasks& tasks,
                      std::optional<EngineKind> engine) {
  SolveOptions options = request.options;
  options.engine = engine;
  if (request.prepare) request.prepare(tasks.original, options);
  reporter.expect_long_stage();
  reporter.begin_stage("solve");
  RaceResult result;
  reporter.run_stoppable([&] {
    result = race(tasks, options);
    report_solver(reporter, request, result.statistics);
    if (result.engine) return;
    stopping_point();
    if (is_at_conflict_limit(result.statistics.conflicts, options.conflict_limit))
      throw Undecided("the conflict limit was reached");
    throw Undecided("without cube learning, the solver finds nothing more to learn");
  });
  return result;
}

void report_solver(Reporter& reporter, const SolverRequest& request, const SolverStatistics& statistics) {
  for_each_statistic([&](const char* name, auto member) {
    reporter.record(std::string("solver/") + name, statistics.*member);
  });
  if (request.on_end) request.on_end(statistics);
}

}  // namespace qwitness
