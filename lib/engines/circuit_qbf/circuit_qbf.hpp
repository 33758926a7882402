#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"

namespace qwitness {

/// A QBF in circuit form: a prefix, and for the matrix one *signal*, a node or its negation, in a graph of
/// AND gates with any number of operands. Unlike a CNF, it looks the same to both players. The existential
/// player's *objective* is that signal, and the universal player's is its negation.
///
/// An existential variable that has a *definition* is a gate here, and is no longer quantified. A definition
/// (definitions/definitions.hpp) sets a literal h, its *head*, to A1 & ... & Am, for its *allowing* clauses
/// (-h, Ai). Its *forcing* clauses have h itself. The clauses that its definition satisfies leave the matrix.
/// So a block may vanish, and its neighbours become one quantifier level. Levels count from 1.
///
/// Each variable of the formula is an input of the graph, `input_of(literal)`, as in the AIG of a `Strategy`.
/// Engines add gates of their own to the graph.
class CircuitQbf {
 public:
  /// How a definition accounts for a clause of the formula.
  struct Role {
    /// The definition that satisfies the clause. Without one, the clause is a conjunct of the matrix.
    const ClauseDefinition* definition = nullptr;
    /// Whether the clause is among `allowing`, from which the gate is built. Otherwise it is blocked on the
    /// definition's head with respect to those clauses.
    bool is_allowing = false;
  };

  /// The formula must outlive this. A `frozen` variable is quantified even if no clause has it, and must have
  /// no definition.
  CircuitQbf(const Formula& formula, std::vector<ClauseDefinition> definitions,
             std::span<const Var> frozen = {});
  CircuitQbf(const CircuitQbf&) = delete;
  CircuitQbf& operator=(const CircuitQbf&) = delete;

  /// A rough estimate of the work to build the circuit form, and an engine's first tables for it.
  static std::uint64_t ticks_to_set_up(const Formula& formula) {
    constexpr std::uint64_t ticks_per_literal = 50;
    return ticks_per_literal * formula.matrix.total();
  }

  const Formula& formula() const { return formula_; }
  const std::vector<ClauseDefinition>& definitions() const { return definitions_; }
  const Role& role(std::size_t clause) const { return roles_[clause]; }
  WideAig& graph() { return graph_; }
  const WideAig& graph() const { return graph_; }

  /// There is always one quantifier level, though it may have no variable.
  QuantifierLevel last_level() const { return static_cast<QuantifierLevel>(blocks_.size()); }
  Player player(QuantifierLevel level) const { return blocks_[level - 1].player; }
  Signals variables(QuantifierLevel level) const { return blocks_[level - 1].variables; }

  /// The signal that is true under the assignments that the player wins.
  Signal objective(Player player) const { return matrix_ ^ (player == Player::Forall); }
  /// The literal's definition if it has one, and else its input.
  Signal signal(Lit literal) const { return signals_[literal.var()] ^ literal.negative(); }
  /// A clause of the formula as a chain of gates, one *layer* for each quantifier level. The literal of the
  /// variable `without` is left out.
  Signal disjunction(std::size_t clause, std::optional<Var> without = std::nullopt);

 private:
  struct QuantifierBlock {
    Player player;
    std::vector<Signal> variables;
  };

  /// Fills `blocks_`, and gives the quantifier level of each input. That is 0 for one that is not quantified.
  std::vector<QuantifierLevel> lay_out_blocks(std::span<const Var> frozen);
  /// `marks` is scratch space, and all 0 before and after.
  void define(const ClauseDefinition& definition, LitMap<std::uint8_t>& marks);

  const Formula& formula_;
  std::vector<ClauseDefinition> definitions_;
  std::vector<QuantifierBlock> blocks_;
  WideAig graph_;
  VarMap<Signal> signals_;
  std::vector<Role> roles_;
  Signal matrix_;
};

}  // namespace qwitness
