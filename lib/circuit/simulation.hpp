#pragma once

#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

/// The values of the outputs. The netlist must be numbered densely and in topological order, as ours are.
std::vector<bool> simulate(const Netlist& netlist, const std::vector<bool>& inputs);

/// The value of each node under 64 assignments at once. `bits` has those of the constant and the inputs.
NodeMap<std::uint64_t> simulate_words(const Aig& aig, NodeMap<std::uint64_t> bits);

/// The value of each signal under one assignment.
class Evaluation {
 public:
  Evaluation(const Aig& aig, const std::vector<bool>& inputs);
  bool is_true(Signal signal) const { return (bits_[signal.node()] % 2 != 0) != signal.negative(); }

 private:
  NodeMap<std::uint64_t> bits_;
};

}  // namespace qwitness
