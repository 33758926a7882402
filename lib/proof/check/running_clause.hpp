#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/recorder.hpp"
#include "proof/dag/game.hpp"

namespace qwitness {

/// The clause that the checker is deriving: a set with at most one literal, plain or merged, of each
/// variable. A merged literal is that of a variable of its own, so its `var()` is not the variable that it is
/// held under (see `Merge`). A literal comes or goes in constant time, so a resolution costs only the length
/// of its other premise.
///
/// The *winner's* variables are those that reduction removes, and the *opponent's* those that resolution
/// does. The *depth* of a variable is its quantifier level, in the numbering of `Game::depth`.
class RunningClause {
 public:
  RunningClause(const Game& game, const Recorder& recorder)
      : game_(game), recorder_(recorder), held_(game.size()), position_(game.size()) {}

  Literals literals() const { return literals_; }
  std::size_t merged_count() const { return merged_count_; }
  /// The variable's literal here, if it has one.
  Lit held(Var var) const { return held_[var]; }

  /// The variable must be absent.
  void insert(Var var, Lit literal) {
    held_[var] = literal;
    position_[var] = static_cast<std::uint32_t>(literals_.size());
    literals_.push_back(literal);
    merged_count_ += literal.var() != var ? 1 : 0;
    if (depths_known_) note_depth(var);
  }

  void erase(Var var) {
    const Lit last = literals_.back();
    literals_[position_[var]] = last;
    position_[recorder_.variable_of(last)] = position_[var];
    literals_.pop_back();
    merged_count_ -= held_[var].var() != var ? 1 : 0;
    held_[var] = Lit();
    if (!depths_known_) return;
    depths_known_ = !game_.is_winners(var) && (game_.depth(var) != last_opponent_ || --last_opponents_ > 0);
  }

  /// The literals must be distinct and present.
  void erase_all(Literals removed) {
    // To erase literals one by one jumps around in memory, while a sweep runs through the clause in order.
    // The sweep visits the literals that stay too, so it is taken only if a quarter or more go.
    constexpr std::size_t sweep_ratio = 4;
    if (sweep_ratio * removed.size() < literals_.size() || merged_count_ > 0) {
      for (const Lit literal : removed) erase(recorder_.variable_of(literal));
      return;
    }
    for (const Lit literal : removed) held_[literal.var()] = Lit();
    std::uint32_t kept = 0;
    for (const Lit literal : literals_) {
      literals_[kept] = literal;
      position_[literal.var()] = kept;
      kept += held_[literal.var()].exists() ? 1U : 0U;
    }
    literals_.resize(kept);
    depths_known_ = false;
  }

  /// The variable must be present.
  void replace_by_merged(Var var, Lit merged) {
    merged_count_ += held_[var].var() == var ? 1 : 0;
    literals_[position_[var]] = held_[var] = merged;
  }

  /// Each variable must occur once.
  void assign(Literals literals) {
    clear();
    literals_.assign(literals.begin(), literals.end());
    std::uint32_t position = 0;
    std::size_t merged = 0;
    for (const Lit literal : literals) {
      const Var var = recorder_.variable_of(literal);
      held_[var] = literal;
      position_[var] = position++;
      merged += literal.var() != var ? 1U : 0U;
    }
    merged_count_ = merged;
  }

  /// Takes the literals as a trace states them: unmerged, and perhaps repeated. Stops at one whose negation
  /// came before, and returns it.
  Lit assign_stated(Literals stated) {
    clear();
    literals_.resize(stated.size());
    std::uint32_t size = 0;
    Lit clash;
    for (const Lit literal : stated) {
      Lit& held = held_[literal.var()];
      if (held == literal) continue;
      if (held.exists()) {
        clash = literal;
        break;
      }
      position_[literal.var()] = size;
      literals_[size++] = held = literal;
    }
    literals_.resize(size);
    return clash;
  }

  /// The depth of the innermost literal of the opponent, or 0.
  std::uint32_t last_opponent_depth() {
    update_depths();
    return last_opponent_;
  }

  /// Whether some literal of the winner is right of all the opponent's.
  bool reducible_by_prefix() {
    update_depths();
    return last_winner_ > last_opponent_;
  }

 private:
  void clear() {
    for (const Lit literal : literals_) held_[recorder_.variable_of(literal)] = Lit();
    merged_count_ = 0;
    depths_known_ = false;
  }

  /// Brings the cached depths up to date with a variable that is inserted.
  void note_depth(Var var) {
    const std::uint32_t depth = game_.depth(var);
    if (game_.is_winners(var)) {
      last_winner_ = std::max(last_winner_, depth);
    } else if (depth >= last_opponent_) {
      last_opponents_ = depth == last_opponent_ ? last_opponents_ + 1 : 1;
      last_opponent_ = depth;
    }
  }

  void update_depths() {
    if (depths_known_) return;
    std::uint32_t last_winner = 0;
    std::uint32_t last_opponent = 0;
    std::uint32_t last_opponents = 0;
    for (const Lit literal : literals_) {
      const Var var = recorder_.variable_of(literal);
      const std::uint32_t as_winner = game_.is_winners(var) ? game_.depth(var) : 0;
      const std::uint32_t as_opponent = game_.depth(var) - as_winner;
      last_winner = std::max(last_winner, as_winner);
      last_opponents = (as_opponent > last_opponent ? 0 : last_opponents) +
                       (as_opponent >= last_opponent && as_winner == 0 ? 1 : 0);
      last_opponent = std::max(last_opponent, as_opponent);
    }
    last_winner_ = last_winner;
    last_opponent_ = last_opponent;
    last_opponents_ = last_opponents;
    depths_known_ = true;
  }

  const Game& game_;
  const Recorder& recorder_;
  std::vector<Lit> literals_;
  VarMap<Lit> held_;
  /// Where the literal of each variable stands in `literals_`.
  VarMap<std::uint32_t> position_;
  std::size_t merged_count_ = 0;

  // The depth of each player's innermost literal. These are kept up while that is cheap, so that a step of a
  // chain does not cost the width of the clause, and are else computed again when they are asked for.
  bool depths_known_ = false;
  std::uint32_t last_winner_ = 0;
  std::uint32_t last_opponent_ = 0;
  /// How many of the opponent's literals have the depth `last_opponent_`.
  std::uint32_t last_opponents_ = 0;
};

}  // namespace qwitness
