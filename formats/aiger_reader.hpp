#pragma once

#include <cstddef>
#include <string>

#include "circuit/netlist.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// The most inputs that a circuit may have. Binary AIGER only counts its inputs, so without a bound a tiny
/// file could claim any amount of memory.
struct InputBound {
  std::size_t most;
  /// Completes the sentence "the circuit has so many inputs, but".
  std::string reason;
};

/// Reads ASCII or binary AIGER. A circuit with latches or too many inputs is no strategy, and so a Rejection.
Netlist read_aiger(Input& input, const InputBound& bound);
/// Reads a certificate, which may have no more inputs than its formula has variables.
Netlist read_aiger(Input& input, std::size_t variables);

}  // namespace qwitness
