#pragma once

#include <cstdint>
#include <utility>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/encoding/cube_encoding.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/dependency_policy.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// *Ticks* count the solver's work, so that budgets end at the same point in every run. Looking at one watch
/// is one tick. This is the cost of fetching a constraint, which is mostly a cache miss.
inline constexpr std::uint64_t ticks_per_visit = 4;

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

  /// Whether the literal is existential, for a clause, or universal, for a cube.
  bool is_opponents(Lit literal, ConstraintType type) const {
    return variables.pivot_type(literal.var()) == type;
  }
  /// Whether a constraint of this type propagated the variable.
  bool has_reason(Var var, ConstraintType type) {
    return trail.reason(var) != ConstraintRef::None && constraints[trail.reason(var)].type == type;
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
  /// The last conflict gave no asserting constraint. So the current trail keeps to LEV-ORD and EXI-PROP and
  /// assigns no pure literal, whatever the options say. Then the next conflict gives one.
  bool in_fallback = false;
};

}  // namespace qwitness
