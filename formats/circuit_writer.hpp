#pragma once

#include <optional>

#include "circuit/netlist.hpp"
#include "formats/io/bytes.hpp"

namespace qwitness {

enum class CircuitFormat : std::uint8_t { BinaryAiger, AsciiAiger, Verilog, Blif };

/// By `.aig`, `.aag`, `.v` or `.blif`, before any suffix of a compression.
std::optional<CircuitFormat> circuit_format_by_suffix(std::string_view path);

/// The netlist must be numbered densely and in topological order, with a symbol on every pin.
void write_circuit(const Netlist& netlist, CircuitFormat format, ByteSink& sink);

}  // namespace qwitness
