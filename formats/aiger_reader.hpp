#pragma once

#include <cstddef>
#include <string>

#include "circuit/netlist.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// The binary format does not list the inputs, so nothing in a file bounds their memory.
struct InputBound {
  std::size_t most;
  /// Completes the sentence "the circuit has so many inputs, but".
  std::string reason;
};

/// Reads ASCII or binary AIGER. A circuit with latches or too many inputs is no strategy, and so a Rejection.
Netlist read_aiger(Input& input, const InputBound& bound);
/// For a certificate of a formula with so many variables.
Netlist read_aiger(Input& input, std::size_t variables);

}  // namespace qwitness
