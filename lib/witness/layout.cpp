#include "witness/layout.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

/// The outputs of the certificate: the functions and then, if the strategy has them, the *care sets*, which
/// say where the value of each function matters. Their signals are still those of the strategy's AIG.
///
/// `names.pin` is the symbol by which readers find a variable: its name, with its quantifier level under
/// QAIGER. A care set stands for no variable, and takes the bare name.
std::vector<Netlist::Pin> output_pins(const Strategy& strategy, const std::vector<Var>& only) {
  const Formula& formula = *strategy.formula;
  VarMap<std::uint8_t> wanted(formula.prefix.size(), only.empty() ? 1 : 0);
  for (const Var var : only) wanted[var] = 1;
  std::vector<Netlist::Pin> functions;
  std::vector<Netlist::Pin> care_sets;
  for (const Var var : formula.prefix.variables()) {
    if (!strategy.has_function(var) || wanted[var] == 0) continue;
    functions.push_back({strategy.signals[var], formula.names.pin(var)});
    if (strategy.care_sets.empty()) continue;
    care_sets.push_back({strategy.care_sets[var], "care:" + formula.names.name(var)});
  }
  functions.insert(functions.end(), care_sets.begin(), care_sets.end());
  return functions;
}

}  // namespace

Layout lay_out(const Strategy& strategy, const LayoutOptions& options) {
  const Formula& formula = *strategy.formula;
  const Aig& aig = strategy.aig;
  Layout layout;
  Netlist& netlist = layout.netlist;
  // First each node gets its signal in the netlist, which has inputs for the opponent's variables alone.
  NodeMap<Signal> numbered(aig.node_count());
  const auto in_netlist = [&](Signal signal) {
    assert(signal.is_constant() || !numbered[signal.node()].is_constant());
    return numbered[signal.node()] ^ signal.negative();
  };
  for (const Var var : formula.prefix.variables()) {
    if (strategy.has_function(var)) continue;
    const Signal input(Node{++netlist.largest_node});
    numbered[input_of(Lit(var)).node()] = input;
    netlist.inputs.push_back({input, formula.names.pin(var)});
  }
  netlist.outputs = output_pins(strategy, options.only);
  std::vector<Signal> roots;
  roots.reserve(netlist.outputs.size());
  for (const Netlist::Pin& output : netlist.outputs) roots.push_back(output.signal);
  const NodeMap<std::uint8_t> read = aig.cone(roots);

  netlist.gates.reserve(aig.gates().size());
  const auto append = [&](Node gate) {
    numbered[gate] = Signal(Node{++netlist.largest_node});
    const Signal a = in_netlist(aig.operands(gate).left);
    const Signal b = in_netlist(aig.operands(gate).right);
    netlist.gates.push_back({numbered[gate], std::max(a, b), std::min(a, b)});
  };
  for (const Node gate : aig.gates()) {
    if (read[gate] != 0) append(gate);
  }
  layout.used_gates = netlist.gates.size();
  for (const Node gate : aig.gates()) {
    if (read[gate] == 0 && options.helper_gates) append(gate);
  }
  for (Netlist::Pin& output : netlist.outputs) output.signal = in_netlist(output.signal);
  // With outputs left out or care sets added, the circuit is for other uses, and no certificate to validate.
  const bool is_export = !options.only.empty() || !strategy.care_sets.empty();
  const char* kind = formula.is_relation ? "functions, right wherever a solution exists" : "certificate";
  netlist.comment = formatted("{} {}\n", strategy_name(strategy.winner),
                              is_export ? "functions, exported in part or with care sets" : kind);

  // The places differ from those signals only by the inputs that the netlist lacks.
  layout.places = std::move(numbered);
  for (std::size_t i = 0; i < aig.input_count(); ++i) layout.places[Aig::input(i).node()] = Aig::input(i);
  const auto lacking = static_cast<std::uint32_t>(aig.input_count() - netlist.inputs.size());
  for (const Node gate : aig.gates())
    layout.places[gate] = Signal(Node{index(layout.places[gate].node()) + lacking});
  return layout;
}

}  // namespace qwitness
