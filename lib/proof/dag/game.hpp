#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// The variables of a proof, seen from the player whose win it shows.
///
/// A cube proof is a clause proof with the literals negated and the quantifiers swapped, so all code past the
/// readers knows only clauses, a winner and an opponent. Resolution removes the opponent's variables and
/// reduction the winner's. The variables are those of the prefix, the encoding variables of `goal_clauses`
/// (innermost, the opponent's), and the fresh ones of the definitions.
///
/// A definition fixes a variable, fresh or the winner's, to a function of variables that are not right of it.
/// The variable then counts as the opponent's, placed just behind its last input: the opponent may choose its
/// value, but loses at once by a wrong choice.
class Game {
 public:
  /// Throws a Rejection for a definition that breaks these rules.
  Game(const Formula& formula, Player winner, std::vector<Gate> definitions = {});

  const Formula& formula() const { return *formula_; }
  Player winner() const { return winner_; }
  bool proves_truth() const { return winner_ == Player::Exists; }
  const std::vector<Gate>& definitions() const { return definitions_; }
  std::size_t size() const { return ranks_.size(); }
  Var first_fresh() const { return var_at(goal_variables(*formula_, winner_)); }

  bool is_winners(Var var) const { return (ranks_[var] & 1) != 0; }
  /// Orders the variables from the outside in. Block b has depth 2b + 1, which leaves the even depths for
  /// defined variables.
  std::uint32_t depth(Var var) const { return ranks_[var] / 2; }
  /// The depth of the opponent's innermost literal, or 0. Reduction removes the deeper literals.
  std::uint32_t last_opponent_depth(Literals clause) const {
    std::uint32_t last = 0;
    for (const Lit literal : clause)
      last = std::max(last, is_winners(literal.var()) ? 0 : depth(literal.var()));
    return last;
  }
  /// A variable of the prefix that no definition has moved.
  bool is_plain(Var var) const { return depth(var) % 2 == 1 && formula_->prefix.contains(var); }

  /// The variable's number in a trace. Selectors follow the formula's numbers, and fresh variables those.
  std::uint64_t number(Var var) const;
  std::string name(Var var) const;
  /// The literal as a trace states it, so negated in a cube proof.
  std::string stated_name(Lit literal) const;
  std::string_view constraint_word() const { return qwitness::constraint_word(winner_); }

 private:
  void place(const Gate& definition, const VarMap<std::uint8_t>& defined_later);

  const Formula* formula_;
  Player winner_;
  std::vector<Gate> definitions_;
  /// Twice the depth, plus one for the winner's variables.
  VarMap<std::uint32_t> ranks_;
};

/// The number in a trace of the first fresh variable that a definition introduces.
std::uint64_t first_fresh_number(const Formula& formula);

}  // namespace qwitness
