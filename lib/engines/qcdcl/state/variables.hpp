#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "proof/dag/game.hpp"

namespace qwitness {

/// The solver's variables: those of the clauses, and then the *ghosts*.
///
/// The variable of a gate is existential in clauses. Cubes need the gate as a universal variable, so that
/// they can propagate it and resolve on it. They get a variable of their own for that, a ghost, which no
/// clause mentions; the term is GhostQ's. The same goes for the *selector* of a clause, which says that the
/// clause is satisfied.
class Variables {
 public:
  explicit Variables(const Formula& formula) : prefix_size_(formula.prefix.size()) {
    const Game game(formula, Player::Forall);
    for (const Var var : first_variables(game.size()))
      add(game.depth(var), game.is_winners(var) ? Player::Forall : Player::Exists, var);
  }

  /// Adds the ghost for a variable of the cube proof's game.
  Var add_ghost(const Game& game, Var var) {
    add(game.depth(var), Player::Forall, var);
    return var_at(size() - 1);
  }

  std::size_t size() const { return ranks_.size(); }
  /// The variables of the prefix. Gates and ghosts follow from them by propagation.
  VarRange decidable() const { return first_variables(prefix_size_); }
  bool is_decidable(Var var) const { return index(var) < prefix_size_; }

  /// The quantifier depth, as in `Game`: the greater, the further right in the prefix.
  std::uint32_t depth(Var var) const { return ranks_[var] / 2; }
  std::uint32_t deepest() const { return deepest_; }
  Player owner(Var var) const { return (ranks_[var] & 1) != 0 ? Player::Forall : Player::Exists; }
  /// The constraints that propagate the variable and are resolved on it: clauses if it is existential, and
  /// else cubes.
  ConstraintType pivot_type(Var var) const {
    return (ranks_[var] & 1) != 0 ? ConstraintType::Cube : ConstraintType::Clause;
  }
  /// The literal as the proof states it, which differs only for a ghost.
  Lit in_game(Lit literal) const { return Lit(in_game_[literal.var()], literal.negative()); }

 private:
  void add(std::uint32_t depth, Player owner, Var in_game) {
    ranks_.push_back(2 * depth + (owner == Player::Forall ? 1 : 0));
    in_game_.push_back(in_game);
    deepest_ = std::max(deepest_, depth);
  }

  std::size_t prefix_size_;
  /// Twice the depth, plus one for a universal variable.
  VarMap<std::uint32_t> ranks_;
  VarMap<Var> in_game_;
  std::uint32_t deepest_ = 0;
};

}  // namespace qwitness
