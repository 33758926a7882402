#pragma once

#include <vector>

#include "circuit/netlist.hpp"

namespace qwitness {

/// The values of the outputs. The netlist must be numbered densely and in topological order, as ours are.
std::vector<bool> simulate(const Netlist& netlist, const std::vector<bool>& inputs);

}  // namespace qwitness
