#include "formats/certcheck_layout.hpp"

#include <algorithm>
#include <cstdint>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "formats/circuit_writer.hpp"

namespace qwitness {
namespace {

/// Gives each input and output the AIGER variable that its symbol names, and the other gates the numbers
/// behind those. Changes nothing unless all symbols are numbers.
void number_pins_by_symbol(Netlist& netlist) {
  KeyedVector<Node, Node> renamed(netlist.largest_node + 1);
  std::uint32_t largest = 0;
  for (const auto* pins : {&netlist.inputs, &netlist.outputs}) {
    for (const Netlist::Pin& pin : *pins) {
      const std::uint64_t number = parse_number(pin.symbol).value_or(0);
      if (number == 0 || number > limits::count || pin.symbol.starts_with('0')) return;
      renamed[pin.signal.node()] = static_cast<Node>(number);
      largest = std::max(largest, static_cast<std::uint32_t>(number));
    }
  }
  const auto rename = [&](Signal& signal) { signal = Signal(renamed[signal.node()], signal.negative()); };
  for (Netlist::And& gate : netlist.gates) {
    if (index(renamed[gate.output.node()]) == 0) renamed[gate.output.node()] = Node{++largest};
    for (Signal* signal : {&gate.output, &gate.left, &gate.right}) rename(*signal);
  }
  for (Netlist::Pin& pin : netlist.inputs) rename(pin.signal);
  for (Netlist::Pin& pin : netlist.outputs) rename(pin.signal);
  netlist.largest_node = largest;
}

}  // namespace

Netlist lay_out_for_certcheck(Netlist netlist, CircuitFormat format) {
  for (Netlist::Pin& output : netlist.outputs) {
    const Signal own(Node{++netlist.largest_node});
    netlist.gates.push_back({own, output.signal, always_true});
    output.signal = own;
  }
  if (format == CircuitFormat::AsciiAiger) number_pins_by_symbol(netlist);
  return netlist;
}

}  // namespace qwitness
