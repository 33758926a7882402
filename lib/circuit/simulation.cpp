#include "circuit/simulation.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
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

NodeMap<std::uint64_t> simulate_words(const Aig& aig, NodeMap<std::uint64_t> bits) {
  bits.resize(aig.node_count());
  const auto bits_of = [&](Signal signal) {
    return signal.negative() ? ~bits[signal.node()] : bits[signal.node()];
  };
  for (const Node gate : aig.gates())
    bits[gate] = bits_of(aig.operands(gate).left) & bits_of(aig.operands(gate).right);
  return bits;
}

Evaluation::Evaluation(const Aig& aig, const std::vector<bool>& inputs) : bits_(1) {
  bits_.insert(bits_.end(), inputs.begin(), inputs.end());
  bits_ = simulate_words(aig, std::move(bits_));
}

}  // namespace qwitness
