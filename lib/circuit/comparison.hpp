#pragma once

#include <optional>
#include <string>

#include "circuit/netlist.hpp"

namespace qwitness {

/// Says where `copy` departs from `original`, or nothing if it has the same inputs, outputs, symbols, comment
/// and functions.
///
/// The comparison goes gate by gate, in linear time. The copy may number its nodes anew, leave out last gates
/// that no output reads, and end in gates that only pass a signal on. It must define each node once, before
/// its use.
std::optional<std::string> find_difference(const Netlist& original, const Netlist& copy);

}  // namespace qwitness
