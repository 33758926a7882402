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

/// In place of the pivot, for the constraint with which a derivation starts.
inline constexpr Var no_pivot{UINT32_MAX};

/// The constraint being learned, and the *chain* of proof steps that are resolved in turn to derive it. Cubes
/// are negated, and so handled as clauses. The *opponent's* literals are the existential ones of a clause and
/// the universal ones of a cube, and the *winner's* are the others. A variable's *depth* is its quantifier
/// depth: the greater, the further right in the prefix.
///
/// A resolution that allows no reduction costs only the length of its premise, however long the resolvent is.
/// For that, membership is a table, and the opponent's literals are counted by decision level and by depth.
/// The first count tells at once whether the resolvent may be asserting, and the second what can be reduced.
///
/// Invariant: the resolvent is reduced, so none of the winner's literals is deeper than all of the
/// opponent's. It has no literal of the opponent that a unit constraint has *fixed* to false, since those are
/// resolved with their units on the way in. And it equals what the checker derives from the chain, which
/// likewise reduces after each step.
class Resolvent {
 public:
  explicit Resolvent(SolverState& state);

  /// Starts anew from these literals, which the chain `steps` derives. The caller keeps its hold on those
  /// steps.
  void start(ConstraintType type, Literals literals, std::span<const StepId> steps);
  void start(Constraint& constraint);
  /// The premise has the pivot in the other sign, and `step` derives it. A variable of the winner that the
  /// two have in opposite signs is merged, and stays in both; the caller sees to it that this is legal.
  void resolve(Var pivot, Literals premise, StepId step);
  /// Resolves with the reason (antecedent) of the variable on the trail.
  void resolve(Var pivot);

  ConstraintType type() const { return type_; }
  /// Without a literal of the opponent, reduction has removed the winner's too.
  bool empty() const { return opponent_count_ == 0; }
  bool contains(Lit literal) const { return contains_[literal] != 0; }
  std::uint32_t opponents_at_decision_level(std::uint32_t level) const { return at_decision_level_[level]; }
  /// The greatest depth among the opponent's literals, or 0.
  std::uint32_t deepest_opponent() const { return deepest_opponent_; }
  Literals winner_literals() const { return winner_literals_; }
  Literals opponent_literals();
  /// Every variable that the chain has touched.
  std::span<const Var> seen() const { return seen_; }

  /// Gives the literals, without those that a dependency scheme allows to reduce.
  void finish(std::vector<Lit>& literals);
  /// Logs the chain as one step, which the caller must release once it needs it no more.
  StepId log();

  /// Whether the resolvent is reduced and rightly counted, for assertions.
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
  /// The opponent's literals, among them some that were resolved away. Only `contains_` tells which.
  std::vector<Lit> listed_opponents_;
  std::vector<Lit> winner_literals_;
  std::uint32_t opponent_count_ = 0;
  /// The number of the opponent's literals at each decision level, and the entries that `clear` must reset.
  std::vector<std::uint32_t> at_decision_level_;
  std::vector<std::uint32_t> used_decision_levels_;
  /// The number of the opponent's literals at each depth.
  std::vector<std::uint32_t> at_depth_;
  std::uint32_t deepest_opponent_ = 0;
  std::uint32_t deepest_winner_ = 0;
  std::vector<StepId> chain_;
};

}  // namespace qwitness
