#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// The current assignment, as the true literals in the order in which they were assigned.
///
/// A literal is a *decision*, or else has a *reason* (antecedent): the constraint that propagated it. Its
/// *decision level* is the number of decisions up to it. A *fixed* literal has a unit constraint; it is true
/// for good, and has left the trail.
///
/// Invariant: each variable is on the trail at most once, and its entry holds its position and decision level
/// there. A decision level begins with its decision, and only decisions lack a reason.
class Trail {
 public:
  explicit Trail(std::size_t variables)
      : values_(2 * variables), entries_(variables), unit_steps_(variables) {
    literals_.reserve(variables);
  }

  /// Positive for true, negative for false, zero for unassigned.
  std::int8_t value(Lit literal) const { return values_[literal]; }
  bool is_true(Lit literal) const { return values_[literal] > 0; }
  bool is_false(Lit literal) const { return values_[literal] < 0; }
  bool is_assigned(Var var) const { return values_[Lit(var)] != 0; }

  /// The decision level, the position and the reason are those of an assigned variable, and stale otherwise.
  std::uint32_t decision_level(Var var) const { return entries_[var].decision_level; }
  /// Counted from 1; 0 for a fixed variable.
  std::uint32_t position(Var var) const { return entries_[var].position; }
  ConstraintRef reason(Var var) const { return entries_[var].reason; }

  bool is_fixed(Var var) const { return entries_[var].position == 0; }
  /// The proof step that derives the unit constraint of a fixed variable.
  StepId unit_step(Var var) const { return unit_steps_[var]; }

  const std::vector<Lit>& literals() const { return literals_; }
  std::uint32_t current_decision_level() const {
    return static_cast<std::uint32_t>(decision_positions_.size());
  }
  /// How many literals stay when backtracking to this decision level.
  std::size_t size_at(std::uint32_t level) const {
    return level < current_decision_level() ? decision_positions_[level] : literals_.size();
  }

  void assign(Lit literal, ConstraintRef reason) {
    assert(!is_assigned(literal.var()));
    values_[literal] = 1;
    values_[~literal] = -1;
    literals_.push_back(literal);
    entries_[literal.var()] = {current_decision_level(), static_cast<std::uint32_t>(literals_.size()),
                               reason};
  }

  void decide(Lit literal) {
    decision_positions_.push_back(literals_.size());
    assign(literal, ConstraintRef::None);
  }

  /// The literal must be true at decision level 0. It leaves the trail with the next `truncate`.
  void fix(Lit literal, StepId unit_step) {
    assert(is_true(literal) && decision_level(literal.var()) == 0);
    entries_[literal.var()] = {0, 0, ConstraintRef::None};
    unit_steps_[literal.var()] = unit_step;
  }

  /// Keeps the first `size` literals, which must be none or end a decision level. The others are unassigned
  /// and passed to `undone`, unless they are fixed.
  template <class Undone>
  void truncate(std::size_t size, Undone undone) {
    assert(size == 0 || size == literals_.size() || reason(literals_[size].var()) == ConstraintRef::None);
    for (const Lit literal : std::span(literals_).subspan(size)) {
      if (is_fixed(literal.var())) continue;
      values_[literal] = values_[~literal] = 0;
      undone(literal);
    }
    literals_.resize(size);
    while (!decision_positions_.empty() && decision_positions_.back() >= size) decision_positions_.pop_back();
  }

  /// The invariant, for assertions.
  bool is_consistent() const {
    std::uint32_t decisions = 0;
    for (std::size_t i = 0; i < literals_.size(); ++i) {
      const Entry& entry = entries_[literals_[i].var()];
      const bool is_decision = decisions < current_decision_level() && decision_positions_[decisions] == i;
      decisions += is_decision ? 1 : 0;
      if (!is_true(literals_[i]) || !is_false(~literals_[i]) || entry.position != i + 1 ||
          entry.decision_level != decisions || is_decision != (entry.reason == ConstraintRef::None))
        return false;
    }
    return decisions == current_decision_level();
  }

 private:
  struct Entry {
    std::uint32_t decision_level = 0;
    std::uint32_t position = UINT32_MAX;
    ConstraintRef reason = ConstraintRef::None;
  };

  LitMap<std::int8_t> values_;
  VarMap<Entry> entries_;
  VarMap<StepId> unit_steps_;
  std::vector<Lit> literals_;
  /// Where each decision stands in `literals_`.
  std::vector<std::size_t> decision_positions_;
};

}  // namespace qwitness
