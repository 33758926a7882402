#pragma once

#include <cstddef>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

/// A few gates that may take the place of a gate of a network. The nodes are numbered as in an `Aig`: the
/// constant, the inputs, and then the gates. It has no hash table, since millions are tried.
struct Subcircuit {
  std::size_t input_count = 0;
  std::vector<Aig::Operands> gates = {};
  Signal output = always_false;

  Signal add_and(Signal a, Signal b) {
    gates.push_back({a, b});
    return Signal(static_cast<Node>(input_count + gates.size()));
  }
  Signal add_or(Signal a, Signal b) { return ~add_and(~a, ~b); }
  bool operator==(const Subcircuit&) const = default;
};

}  // namespace qwitness
