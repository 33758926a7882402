#pragma once

#include <cstddef>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

struct LayoutOptions {
  /// Keep the gates that no output reads, behind the others. A RUP proof needs them.
  bool helper_gates = false;
  /// If not empty, only these variables get an output.
  std::vector<Var> only = {};
};

struct Layout {
  Netlist netlist;
  /// The first gates, which the outputs read.
  std::size_t used_gates = 0;
  /// The place of each node that was kept: its signal once the gates stand in the netlist's order. Inputs
  /// stay where they are, so the place n is variable n of the validation CNF, counted from 1.
  NodeMap<Signal> places;
};

/// Numbers the strategy as an AIGER certificate has it: inputs and outputs in prefix order, each named after
/// its variable, and gates in topological order.
Layout lay_out(const Strategy& strategy, const LayoutOptions& options = {});

}  // namespace qwitness
