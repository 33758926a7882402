#include "circuit/simulation.hpp"

#include <cstddef>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

std::vector<bool> simulate(const Netlist& netlist, const std::vector<bool>& inputs) {
  std::vector<bool> values(std::size_t{netlist.largest_node} + 1);
  const auto value = [&](Signal signal) { return values[index(signal.node())] != signal.negative(); };
  for (std::size_t i = 0; i < netlist.inputs.size(); ++i) {
    values[index(netlist.inputs[i].signal.node())] = inputs.at(i);
  }
  for (const Netlist::And& gate : netlist.gates) {
    values[index(gate.output.node())] = value(gate.left) && value(gate.right);
  }
  std::vector<bool> outputs;
  outputs.reserve(netlist.outputs.size());
  for (const Netlist::Pin& output : netlist.outputs) outputs.push_back(value(output.signal));
  return outputs;
}

}  // namespace qwitness
