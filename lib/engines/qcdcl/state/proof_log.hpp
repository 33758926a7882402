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

/// Where the clause proof and the cube proof go: two sinks, or none at all. A derived step is a *chain*,
/// which states only its antecedents. They are resolved from left to right, with full reduction after each.
using ProofSinks = PerType<StepSink*>;

/// Passes steps to the sinks, and gives `unlogged` if there are none. A proof is over the variables of its
/// `Game`, which number gates and selectors differently from the solver.
class ProofLog {
 public:
  ProofLog(const Variables& variables, ProofSinks sinks) : variables_(variables), sinks_(sinks) {}

  bool enabled() const { return sinks_.clause != nullptr; }

  /// Logs an axiom whose literals are over the game's variables already.
  StepId game_axiom(ConstraintType type, Literals literals) {
    return enabled() ? sinks_[type]->add(literals, {}) : unlogged;
  }
  StepId chain(ConstraintType type, std::span<const StepId> steps) {
    return enabled() ? sinks_[type]->add({}, steps) : unlogged;
  }
  /// No later step will cite this one, so the sink may drop it once no other needs it.
  void release(ConstraintType type, StepId step) {
    if (step != unlogged) sinks_[type]->release(step);
  }

  /// Logs an input constraint when a chain first needs it, so that unused ones cost nothing.
  StepId step_of(Constraint& constraint) {
    if (constraint.step == unlogged && enabled())
      constraint.step = axiom(constraint.type, constraint.literals());
    return constraint.step;
  }

  /// Logs an axiom whose literals are over the solver's variables.
  StepId axiom(ConstraintType type, Literals literals) {
    translated_.clear();
    for (const Lit literal : literals) translated_.push_back(variables_.in_game(literal));
    return game_axiom(type, translated_);
  }

 private:
  const Variables& variables_;
  ProofSinks sinks_;
  std::vector<Lit> translated_;
};

}  // namespace qwitness
