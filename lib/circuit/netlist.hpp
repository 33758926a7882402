#pragma once

#include <string>
#include <vector>

#include "circuit/signal.hpp"

namespace qwitness {

/// A combinational circuit as an AIGER file states it. Nothing about it is known to be well formed.
struct Netlist {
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
};

}  // namespace qwitness
