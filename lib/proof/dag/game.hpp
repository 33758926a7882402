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

/// The variables of a proof, seen from the *winner*: the player whose win the proof shows. That is the
/// universal player for a refutation, and the existential one for a cube proof. The other is the *opponent*.
///
/// A cube proof is a clause proof with the literals negated and the quantifiers swapped, so all code past the
/// readers knows only clauses, a winner and an opponent. Resolution removes the opponent's variables and
/// reduction the winner's. The variables are, in this order:
///
///   - those of the prefix;
///   - the *encoding variables* of `goal_clauses`, which are the opponent's and innermost: the Tseitin
///     variables of a circuit or, in a cube proof for a CNF, a *selector* for each clause;
///   - the *fresh* variables that definitions introduce.
///
/// A *definition* fixes a variable, fresh or the winner's, to a function of variables that are not right of
/// it. The variable then counts as the opponent's, placed just behind its last input: the opponent may choose
/// its value, but loses at once by a wrong choice. So under A x, E y, A z, a cube proof that defines y as -x
/// treats y as a universal variable between x and z, with the Tseitin clauses of y = -x as further axioms.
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
  /// The quantifier level, rising from the outside in. Block b, counted from 0, has depth 2b + 1, which
  /// leaves the even depths between the blocks for defined variables.
  std::uint32_t depth(Var var) const { return ranks_[var] / 2; }
  /// The depth of the opponent's innermost literal, or 0. Reduction removes the deeper literals.
  std::uint32_t last_opponent_depth(Literals clause) const {
    std::uint32_t last = 0;
    for (const Lit literal : clause)
      last = std::max(last, is_winners(literal.var()) ? 0 : depth(literal.var()));
    return last;
  }
  /// Whether it is a variable of the prefix that no definition has moved.
  bool is_plain(Var var) const { return depth(var) % 2 == 1 && formula_->prefix.contains(var); }

  /// The variable's number in a trace. Selectors follow the formula's numbers, and fresh variables those.
  std::uint64_t number(Var var) const;
  std::string name(Var var) const;
  /// The literal as a trace states it, so negated in a cube proof.
  std::string stated_name(Lit literal) const;
  /// "clause" or "cube", for messages.
  std::string_view constraint_word() const { return qwitness::constraint_word(winner_); }

 private:
  /// Checks a definition, and gives its variable the depth behind its inputs. `defined_later` marks the
  /// variables of the prefix whose definitions have not been placed yet.
  void place(const Gate& definition, const VarMap<std::uint8_t>& defined_later);

  const Formula* formula_;
  Player winner_;
  std::vector<Gate> definitions_;
  /// Twice the depth, plus one for the winner's variables. The checker asks for both with each literal, so
  /// they share a word.
  VarMap<std::uint32_t> ranks_;
};

/// The number in a trace of the first fresh variable that a definition introduces.
std::uint64_t first_fresh_number(const Formula& formula);

}  // namespace qwitness
