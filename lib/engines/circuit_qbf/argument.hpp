#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// What a lemma of an `Argument` may cite. The default one cites nothing.
struct Hint {
  enum class Kind : std::uint8_t {
    None,
    Lemma,
    /// A goal clause, with the links of its variables.
    Goal,
    /// Where a gate is true, so are all its operands. This serves only in that direction.
    Spread,
    /// The clause (gate, -operand, -operand, ...).
    Gather,
    /// The clause (-gate, operand).
    Operand,
    /// Where the condition of the open entry is true, a variable equals its value.
    Move,
  };

  Kind kind = Kind::None;
  /// Of the lemma, goal clause, node or move.
  std::uint32_t position = 0;
  /// The operand's place in its gate.
  std::uint32_t place = 0;

  bool is_on_gate() const { return kind == Kind::Spread || kind == Kind::Gather || kind == Kind::Operand; }
  static Hint goal(std::size_t position) { return {Kind::Goal, static_cast<std::uint32_t>(position)}; }
};

using Hints = std::vector<Hint>;

/// A proof that a player wins a board, which builds the strategy as it goes. It has two rules:
///
///   - A *lemma* follows from its hints by unit propagation.
///   - An *entry* says: where this condition on the earlier levels holds, make this move. If that wins, the
///     condition is false in every play that the opponent wins. So the entries of a level form a decision
///     list, in which no earlier one stands in the way of the next. This is reduction, as in QU-resolution.
///
/// Nothing is checked here. The witness that is made of it is validated.
class Argument {
 public:
  struct Entry {
    Level level;
    Signal condition;
    /// The lemma that the condition is false.
    std::uint32_t lemma = 0;
  };
  struct Move {
    std::uint32_t entry;
    /// An input, and a signal of the earlier levels.
    Signal variable;
    Signal value;
  };

  explicit Argument(const WideAig& graph) : graph_(graph) {}

  Hint prove(Signals clause, std::span<const Hint> hints);
  Hint prove(std::initializer_list<Signal> clause, std::span<const Hint> hints) {
    return prove(Signals(clause.begin(), clause.size()), hints);
  }

  /// These speak of the signal's node, and cite nothing if that is no gate, or not over the operand.
  Hint spread(Signal gate) const { return on_gate(Hint::Kind::Spread, gate); }
  Hint gather(Signal gate) const { return on_gate(Hint::Kind::Gather, gate); }
  Hint operand(Signal gate, Signal operand) const;
  /// For a gate of two operands: all three of its clauses.
  Hint both_ways(Signal gate) const { return gather(gate); }

  /// A lemma that cites a move must have the negated condition, and only this entry may cite it.
  void open_entry(Level level, Signal condition);
  Hint move(Signal variable, Signal value);
  /// Gives the lemma that the condition is false.
  Hint close_entry(std::span<const Hint> hints);

  std::size_t size() const { return clauses_.size(); }
  Signals clause(std::size_t lemma) const { return clauses_[lemma]; }
  std::span<const Hint> hints(std::size_t lemma) const { return hints_[lemma]; }
  const std::vector<Entry>& entries() const { return entries_; }
  const std::vector<Move>& moves() const { return moves_; }

 private:
  Hint on_gate(Hint::Kind kind, Signal gate) const {
    return graph_.is_gate(gate) ? Hint{kind, index(gate.node())} : Hint();
  }

  const WideAig& graph_;
  FlatLists<Signal> clauses_;
  FlatLists<Hint> hints_;
  std::vector<Entry> entries_;
  std::vector<Move> moves_;
  bool has_open_entry_ = false;
};

}  // namespace qwitness
