#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// A formula as a game on a circuit, which looks the same to both players. They take turns to set the
/// variables of a level, and the existential one wins if `matrix` is true. A variable with a definition is no
/// move, but a gate. So a block may vanish, and its neighbours become one level.
///
/// The inputs of the graph are those of a `Strategy`. Engines add gates of their own.
class Board {
 public:
  /// What is left to ask of a clause once the definitions hold.
  struct Role {
    /// The definition that satisfies it, if any.
    const ClauseDefinition* definition = nullptr;
    bool is_allowing = false;
  };

  /// The formula must outlive the board.
  Board(const Formula& formula, std::vector<ClauseDefinition> definitions);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  const Formula& formula() const { return formula_; }
  const std::vector<ClauseDefinition>& definitions() const { return definitions_; }
  const Role& role(std::size_t clause) const { return roles_[clause]; }

  WideAig& graph() { return graph_; }
  const WideAig& graph() const { return graph_; }
  /// There is always one level, though it may be empty.
  Level last_level() const { return static_cast<Level>(turns_.size()); }
  Player player(Level level) const { return turns_[level - 1].player; }
  Signals variables(Level level) const { return turns_[level - 1].variables; }
  /// True under the plays that the player wins.
  Signal aim(Player player) const { return matrix_ ^ (player == Player::Forall); }

  /// The literal's input, or else its definition.
  Signal signal(Lit literal) const { return signals_[literal.var()] ^ literal.negative(); }
  /// The negated signals of a clause, without the literal of one variable if that is given.
  std::vector<Signal> negated_signals(std::size_t clause, std::optional<Var> without = std::nullopt) const;
  /// The disjunction of the same literals, in layers.
  Signal disjunction(std::size_t clause, std::optional<Var> without = std::nullopt) {
    return ~graph_.all_by_level(negated_signals(clause, without));
  }

 private:
  struct Turn {
    Player player;
    std::vector<Signal> variables;
  };

  /// Fills `turns_`, and gives the level of each input.
  std::vector<Level> lay_out_turns();
  void define(const ClauseDefinition& definition, LitMap<std::uint8_t>& marks);

  const Formula& formula_;
  std::vector<ClauseDefinition> definitions_;
  std::vector<Turn> turns_;
  WideAig graph_;
  VarMap<Signal> signals_;
  std::vector<Role> roles_;
  Signal matrix_;
};

}  // namespace qwitness
