#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// One play of the evaluation game, between a certificate of ours and an opponent whose moves are told block
/// by block. The certificate and the formula must outlive this object. The certificate must be numbered as
/// ours are: an input or output for each variable, in prefix order, and the gates right after the inputs.
///
/// Gates are evaluated on demand, under the moves so far, and at most once in a play. `simulate`
/// (circuit/simulation.hpp) needs all inputs at once, and would go through the whole circuit again for each
/// block. `LazySimulation` works on a `WideAig`, not on the netlist that was validated, and takes an input
/// without a value for false, which here would hide a function that reads a later move.
class Match {
 public:
  Match(const Formula& formula, Player winner, const Netlist& certificate);

  /// A move for the winner, or one that takes back another, is an InputError.
  void add_move(Lit move);
  /// Adds all of the moves or, after such an error, none.
  void add_moves(Literals moves);
  /// The first variable of the block that the opponent has yet to set. Nothing for a block of the winner.
  std::optional<Var> first_without_move(const Block& block) const;
  /// The winner's values for one of its blocks. All blocks before it must have their moves.
  std::vector<Lit> answer(const Block& block);

 private:
  enum class Value : std::uint8_t { Unknown, False, True };

  bool evaluate(Signal signal);

  const Formula& formula_;
  Player winner_;
  const Netlist& certificate_;
  /// The input or the output of each variable.
  VarMap<Signal> pins_;
  NodeMap<Value> values_;
  /// By block of the opponent: the first variable without a move, or the end of the block.
  std::vector<Var> next_to_move_;
};

}  // namespace qwitness
