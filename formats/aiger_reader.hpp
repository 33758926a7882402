#pragma once

#include <cstddef>

#include "circuit/netlist.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Reads ASCII or binary AIGER. A circuit with latches or properties is a Rejection, and so is one with more
/// than `most_inputs` inputs: the binary format does not list them, so nothing else bounds their memory.
Netlist read_aiger(Input& input, std::size_t most_inputs);

}  // namespace qwitness
