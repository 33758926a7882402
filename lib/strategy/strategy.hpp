#pragma once

#include <cstddef>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A function for each of the winner's variables. The AIG may hold gates that none of them reads.
struct Strategy {
  /// The inputs are the opponent's variables, and every function is false.
  Strategy(const Prefix& prefix, Player winner);

  Player winner;
  Aig aig;
  /// An input or a function for each variable of the prefix. Extraction may append signals of its own.
  VarMap<Signal> signals;
  /// Where each function matters, if that was asked for.
  VarMap<Signal> care_sets;

  Signal signal(Lit literal) const { return signals[literal.var()] ^ literal.negative(); }
};

struct LayoutOptions {
  /// Keep the gates that no output reads, behind the others. A RUP proof needs them.
  bool helper_gates = false;
  /// If not empty, only these variables get an output.
  std::vector<Var> only;
};

struct Layout {
  Netlist netlist;
  /// The first gates, which the outputs read.
  std::size_t used_gates = 0;
  /// The netlist's node for each node of the AIG that was kept.
  NodeMap<Node> nodes;
};

/// Numbers the strategy as a certificate: pins in prefix order with symbols, gates in topological order.
Layout lay_out(const Formula& formula, const Strategy& strategy, const LayoutOptions& options = {});

}  // namespace qwitness
