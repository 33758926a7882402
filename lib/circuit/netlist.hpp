#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "circuit/signal.hpp"

namespace qwitness {

/// A combinational circuit as an AIGER file states it. Nothing about it is known to be well formed.
struct Netlist {
  /// An input or an output.
  struct Pin {
    Signal signal;
    /// Empty if the pin has none.
    std::string symbol;
  };
  struct And {
    Signal output;
    Signal left;
    Signal right;
  };

  std::uint32_t largest_node = 0;
  std::vector<Pin> inputs;
  std::vector<Pin> outputs;
  std::vector<And> gates;
  std::string comment;
  /// It was read from binary AIGER, which leaves no choice of numbers.
  bool is_binary = false;

  /// For a netlist that is numbered densely: a copy without its later gates.
  Netlist with_first_gates(std::size_t count) const {
    const auto first = std::span(gates).first(count);
    return {static_cast<std::uint32_t>(inputs.size() + count),
            inputs,
            outputs,
            {first.begin(), first.end()},
            comment};
  }
};

}  // namespace qwitness
