#include "strategy/strategy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

std::size_t count_variables(const Prefix& prefix, Player player) {
  std::size_t count = 0;
  for (const Block& block : prefix.blocks()) count += block.player == player ? block.variables.size() : 0;
  return count;
}

std::vector<Netlist::Pin> output_pins(const Formula& formula, const Strategy& strategy,
                                      const std::vector<Var>& only) {
  VarMap<std::uint8_t> wanted(formula.prefix.size(), only.empty() ? 1 : 0);
  for (const Var var : only) wanted[var] = 1;
  std::vector<Netlist::Pin> functions;
  std::vector<Netlist::Pin> care_sets;
  for (const Var var : formula.prefix.variables()) {
    if (formula.prefix.player(var) != strategy.winner || wanted[var] == 0) continue;
    functions.push_back({strategy.signals[var], formula.names.name(var)});
    if (strategy.care_sets.empty()) continue;
    care_sets.push_back({strategy.care_sets[var], "care:" + formula.names.name(var)});
  }
  functions.insert(functions.end(), care_sets.begin(), care_sets.end());
  return functions;
}

}  // namespace

Strategy::Strategy(const Prefix& prefix, Player winner)
    : winner(winner), aig(count_variables(prefix, opponent_of(winner))), signals(prefix.size()) {
  std::size_t inputs = 0;
  for (const Var var : prefix.variables()) {
    if (prefix.player(var) != winner) signals[var] = Aig::input(inputs++);
  }
}

Layout lay_out(const Formula& formula, const Strategy& strategy, const LayoutOptions& options) {
  const Aig& aig = strategy.aig;
  Layout layout;
  Netlist& netlist = layout.netlist;
  layout.nodes.resize(aig.node_count());
  const auto placed = [&](Signal signal) { return Signal(layout.nodes[signal.node()], signal.negative()); };

  for (const Var var : formula.prefix.variables()) {
    if (formula.prefix.player(var) == strategy.winner) continue;
    layout.nodes[strategy.signals[var].node()] = Node{++netlist.largest_node};
    netlist.inputs.push_back({placed(strategy.signals[var]), formula.names.name(var)});
  }
  netlist.outputs = output_pins(formula, strategy, options.only);
  std::vector<Signal> roots;
  roots.reserve(netlist.outputs.size());
  for (const Netlist::Pin& output : netlist.outputs) roots.push_back(output.signal);
  const NodeMap<std::uint8_t> read = aig.cone(roots);

  netlist.gates.reserve(aig.node_count());
  const auto place_gates = [&](bool used) {
    for (std::size_t position = aig.input_count() + 1; position < aig.node_count(); ++position) {
      const auto node = static_cast<Node>(position);
      if ((read[node] != 0) != used) continue;
      layout.nodes[node] = Node{++netlist.largest_node};
      const Signal a = placed(aig.operands(node).left);
      const Signal b = placed(aig.operands(node).right);
      netlist.gates.push_back({Signal(layout.nodes[node]), std::max(a, b), std::min(a, b)});
    }
  };
  place_gates(true);
  layout.used_gates = netlist.gates.size();
  if (options.helper_gates) place_gates(false);
  for (Netlist::Pin& output : netlist.outputs) output.signal = placed(output.signal);

  const bool is_export = !options.only.empty() || !strategy.care_sets.empty();
  netlist.comment = fmt::format("{} {}\n", strategy_name(strategy.winner),
                                is_export ? "functions, exported in part or with care sets" : "certificate");
  return layout;
}

}  // namespace qwitness
