#pragma once

#include <functional>
#include <memory>
#include <string>

#include "audit/common/entry.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/referee.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "core/formula.hpp"
#include "formats/qdimacs_reader.hpp"

namespace qwitness::audit {

/// How a solver is tried on any formula.
struct TrialSetup {
  SolverCommand command;
  RunLimits run_limits = {};
  RefereeOptions referee = {};
  FormulaOptions formula = {};
  /// The front end's flags for the fields above, each after a space, for a call that judges a fault again.
  std::string flags = {};

  /// The same with each of its two time limits lowered to this.
  TrialSetup within(double seconds) const;
  Formula read(const Specimen& specimen) const;
};

/// The solver run on one formula, and judged.
struct Trial {
  Specimen specimen;
  Finding finding;
  /// Kept only after a fault. What the solver wrote then is the evidence, and another run might differ.
  std::unique_ptr<SolverRun> run = {};
  FormulaSize size = {};
  double solver_seconds = 0;
  double judging_seconds = 0;
};

/// A formula that we cannot read gives the result Error, and the solver does not see it. `seconds_left` is
/// asked before the run and before the judging, and each gets no more time than that.
Trial try_solver(const TrialSetup& setup, Specimen specimen, const std::function<double()>& seconds_left);

}  // namespace qwitness::audit
