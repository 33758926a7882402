#pragma once

#include <span>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// A sink for each side, or none at all. Derived steps are chains that state no literals: after each
/// antecedent, everything that can be is reduced.
using ProofSinks = PerType<StepSink*>;

/// Passes steps to the sinks, if there are any, in the variables of their games.
class ProofLog {
 public:
  ProofLog(const Variables& variables, ProofSinks sinks) : variables_(variables), sinks_(sinks) {}

  bool enabled() const { return sinks_.clause != nullptr; }

  /// The literals are the game's already.
  StepId game_axiom(ConstraintType type, Literals literals) {
    return enabled() ? sink(type).add(literals, {}) : unlogged;
  }
  StepId chain(ConstraintType type, std::span<const StepId> steps) {
    return enabled() ? sink(type).add({}, steps) : unlogged;
  }
  void release(ConstraintType type, StepId step) {
    if (step != unlogged) sink(type).release(step);
  }

  /// Logs an input constraint when a chain first needs it, so that unused ones cost nothing.
  StepId step_of(Constraint& constraint) {
    if (constraint.step == unlogged && enabled())
      constraint.step = axiom(constraint.type, constraint.literals());
    return constraint.step;
  }

  StepId axiom(ConstraintType type, Literals literals) {
    translated_.clear();
    for (const Lit literal : literals) translated_.push_back(variables_.in_game(literal));
    return game_axiom(type, translated_);
  }

 private:
  StepSink& sink(ConstraintType type) { return *sinks_[type]; }

  const Variables& variables_;
  ProofSinks sinks_;
  std::vector<Lit> translated_;
};

}  // namespace qwitness
