#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

inline constexpr Var no_pivot{UINT32_MAX};

/// The constraint being learned, and the chain of steps that derives it.
///
/// A resolution that allows no reduction costs only the length of its premise, however long the resolvent is.
/// For that, membership is a table, and the opponent's literals are counted by level and by depth. The first
/// count tells at once whether the resolvent may be asserting, and the second what can be reduced.
///
/// Invariant: the resolvent is reduced, so none of the winner's literals is deeper than all of the
/// opponent's. It has no fixed literal of the opponent, since those are resolved with their units on the way
/// in. And it equals what the checker derives from the chain, which likewise reduces after each step.
class Resolvent {
 public:
  explicit Resolvent(SolverState& state);

  /// `steps` derive the literals; they stay the caller's.
  void start(ConstraintType type, Literals literals, std::span<const StepId> steps);
  void start(Constraint& constraint);
  /// The premise has the pivot in the other sign, and `step` derives it.
  void resolve(Var pivot, Literals premise, StepId step);
  /// Resolves with the reason of the variable.
  void resolve(Var pivot);

  ConstraintType type() const { return type_; }
  /// Without a literal of the opponent, reduction has removed the winner's too.
  bool empty() const { return opponent_count_ == 0; }
  bool contains(Lit literal) const { return contains_[literal] != 0; }
  std::uint32_t opponents_at_decision_level(std::uint32_t level) const { return at_decision_level_[level]; }
  std::uint32_t deepest_opponent() const { return deepest_opponent_; }
  Literals winner_literals() const { return winner_literals_; }
  Literals opponent_literals();
  /// Every variable that the chain has touched.
  std::span<const Var> seen() const { return seen_; }

  /// Gives the literals, without those that a scheme allows to reduce.
  void finish(std::vector<Lit>& literals);
  /// Logs the chain. The caller holds the step.
  StepId log();

  /// That it is reduced and rightly counted, for assertions.
  bool is_consistent() const;

 private:
  void clear();
  void add(Literals literals, Var pivot);
  void extend_chain(StepId step);
  void count(Var of_opponent, int change);
  void reduce();

  SolverState& state_;
  ConstraintType type_ = ConstraintType::Clause;
  LitMap<std::uint8_t> contains_;
  VarMap<std::uint8_t> is_seen_;
  std::vector<Var> seen_;
  /// May still have literals that were resolved away. Only `contains_` tells.
  std::vector<Lit> listed_opponents_;
  std::vector<Lit> winner_literals_;
  std::uint32_t opponent_count_ = 0;
  /// These count the opponent's literals.
  std::vector<std::uint32_t> at_decision_level_;
  std::vector<std::uint32_t> used_decision_levels_;
  std::vector<std::uint32_t> at_depth_;
  std::uint32_t deepest_opponent_ = 0;
  std::uint32_t deepest_winner_ = 0;
  std::vector<StepId> chain_;
};

}  // namespace qwitness
