#include "audit/fuzzing/trial.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
#include <memory>
#include <utility>

#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/referee.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/stopping.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness::audit {

TrialSetup TrialSetup::within(double seconds) const {
  seconds = std::max(seconds, 0.0);
  TrialSetup setup = *this;
  setup.run_limits.seconds = std::min(run_limits.seconds, seconds);
  setup.referee.limits.seconds = std::min(referee.limits.seconds.value_or(seconds), seconds);
  return setup;
}

Formula TrialSetup::read(const Specimen& specimen) const {
  Input input = specimen.input();
  return read_formula(input, formula).formula;
}

Trial try_solver(const TrialSetup& setup, Specimen specimen, const std::function<double()>& seconds_left) {
  Formula formula;
  try {
    formula = setup.read(specimen);
  } catch (const Stopped&) {
    throw;
  } catch (const Failure& failure) {
    return {std::move(specimen), {RunResult::Error, failure.what()}};
  }
  auto run = std::make_unique<SolverRun>(setup.command, specimen, setup.within(seconds_left()).run_limits);
  const Instant start = std::chrono::steady_clock::now();
  Trial trial{std::move(specimen),
              judge_run(setup.command, formula, *run, setup.within(seconds_left()).referee)};
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  trial.size = {is_circuit ? formula.gates.size() : formula.clauses_in_file(), formula.prefix.size()};
  trial.solver_seconds = run->seconds();
  trial.judging_seconds = seconds_since(start);
  if (trial.finding.symptom) trial.run = std::move(run);
  return trial;
}

}  // namespace qwitness::audit
