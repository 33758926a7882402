#pragma once

#include <cstddef>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

// A strategy's nodes are numbered in three ways:
//
//   - Its AIG has an input for each variable of `goal_clauses`, the winner's included, and then the gates.
//   - The netlist, which is the certificate, has inputs for the opponent's variables alone. Then come the
//     gates that the outputs read, and then any others.
//   - The *validation CNF*, which says that some play beats the strategy (validate/encoding.hpp), has the
//     inputs of the AIG, and then the gates in the order of the netlist. A node's number there is its
//     *place*.

struct LayoutOptions {
  /// Keep the gates that no output reads, behind the others. A RUP proof needs them.
  bool helper_gates = false;
  /// If not empty, only these variables get an output.
  std::vector<Var> only = {};
};

struct Layout {
  Netlist netlist;
  /// The outputs read only this many gates, which come first.
  std::size_t used_gates = 0;
  /// The place of each node of the AIG, as a signal whose node n is variable n of the validation CNF, counted
  /// from 1. The entry of a gate that was dropped means nothing, so lemmas need `helper_gates`.
  NodeMap<Signal> places;
};

/// Numbers the strategy as an AIGER certificate has it: inputs and outputs in prefix order, each named after
/// its variable, and gates in topological order.
Layout lay_out(const Strategy& strategy, const LayoutOptions& options = {});

}  // namespace qwitness
