#pragma once

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// A strategy and its formula as one circuit, whose output tells whether the strategy wins the play.
///
/// Unlike in a `Miter`, the two share no gate, since only the strategy's may be changed. The first inputs are
/// the variables of the prefix, as in the strategy's AIG. Then come the strategy's gates, by rising logic
/// depth, and then the formula's. Nothing is hashed or folded.
struct GameCircuit {
  explicit GameCircuit(const Strategy& strategy);

  bool is_in_strategy(Node node) const { return aig.is_gate(node) && node < first_formula_gate; }

  Aig aig;
  Node first_formula_gate{};
  /// As `Strategy::signals`.
  VarMap<Signal> signals;
  /// The plays that count: for a relation those in which the further inputs are a solution, and else all.
  Signal counts = always_true;
  Signal wins = always_true;
};

}  // namespace qwitness
