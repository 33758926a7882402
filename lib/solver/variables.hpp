#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/game.hpp"

namespace qwitness {

/// The solver stores a cube negated, as a clause whose pivots are universal. So a *side* is named by the
/// player of its pivots, or *primary* literals; the other player's literals are *secondary*.
using Side = Player;
inline constexpr Side clause_side = Player::Exists;
inline constexpr Side cube_side = Player::Forall;

/// The solver's variables: those of the clause side's game, and a universal *ghost* for each variable that
/// the cube side's game treats differently (gates, selectors, defined variables).
class Variables {
 public:
  explicit Variables(const Formula& formula) : prefix_size_(formula.prefix.size()) {
    const Game game(formula, Player::Forall);
    for (const Var var : first_variables(game.size()))
      add(game.level(var), game.is_winners(var) ? Player::Forall : Player::Exists, var);
  }

  Var add_ghost(const Game& game, Var var) {
    add(game.level(var), Player::Forall, var);
    return var_at(size() - 1);
  }

  std::size_t size() const { return ranks_.size(); }
  VarRange all() const { return first_variables(size()); }
  /// The others follow from these by propagation.
  VarRange decidable() const { return first_variables(prefix_size_); }
  bool is_decidable(Var var) const { return index(var) < prefix_size_; }

  /// The level in the game. "Level" here means decision level.
  std::uint32_t depth(Var var) const { return ranks_[var] / 2; }
  std::uint32_t deepest() const { return deepest_; }
  Player owner(Var var) const { return static_cast<Player>(ranks_[var] & 1); }
  Lit in_game(Lit literal) const { return Lit(in_game_[literal.var()], literal.negative()); }

 private:
  void add(std::uint32_t depth, Player owner, Var in_game) {
    ranks_.push_back(2 * depth + index(owner));
    in_game_.push_back(in_game);
    deepest_ = std::max(deepest_, depth);
  }

  std::size_t prefix_size_;
  VarMap<std::uint32_t> ranks_;
  VarMap<Var> in_game_;
  std::uint32_t deepest_ = 0;
};

}  // namespace qwitness
