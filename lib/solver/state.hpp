#pragma once

#include <utility>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "solver/constraints.hpp"
#include "solver/cube_encoding.hpp"
#include "solver/dependency_policy.hpp"
#include "solver/options.hpp"
#include "solver/proof_log.hpp"
#include "solver/statistics.hpp"
#include "solver/trail.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// What the techniques of one solver share.
struct SolverState {
  SolverState(const Formula& input, SolverOptions chosen, ProofSinks sinks)
      : formula(input),
        options(std::move(chosen)),
        variables(formula),
        log(variables, sinks),
        encoding(encode_cube_side(formula, options, variables, log)),
        trail(variables.size()),
        dependencies(formula, variables, options) {}
  SolverState(const SolverState&) = delete;
  SolverState& operator=(const SolverState&) = delete;

  bool is_primary(Lit literal, Side side) const { return variables.owner(literal.var()) == side; }
  /// Whether a constraint of this side propagated the variable.
  bool has_reason(Var var, Side side) {
    return trail.reason(var) != ConstraintRef::None && constraints[trail.reason(var)].side == side;
  }

  const Formula& formula;
  const SolverOptions options;
  Variables variables;
  ProofLog log;
  CubeEncoding encoding;
  Trail trail;
  DependencyPolicy dependencies;
  ConstraintArena constraints;
  SolverStatistics statistics;
  /// The current trail follows LEV-ORD and EXI-PROP, whatever the options say.
  bool in_fallback = false;
};

}  // namespace qwitness
