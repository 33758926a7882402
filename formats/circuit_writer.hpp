#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "circuit/netlist.hpp"
#include "formats/io/bytes.hpp"
#include "formats/port_names.hpp"

namespace qwitness {

enum class CircuitFormat : std::uint8_t { BinaryAiger, AsciiAiger, Verilog, Blif };

constexpr bool is_aiger(CircuitFormat format) {
  return format == CircuitFormat::BinaryAiger || format == CircuitFormat::AsciiAiger;
}

/// By `.aig`, `.aag`, `.v` or `.blif`, before any suffix of a compression.
std::optional<CircuitFormat> circuit_format_by_suffix(std::string_view path);

/// Every pin must have a symbol. Except for ASCII AIGER, the netlist must be numbered densely and in
/// topological order. The style is that of the ports in Verilog and BLIF.
void write_circuit(const Netlist& netlist, CircuitFormat format, ByteSink& sink,
                   NameStyle style = NameStyle::Faithful);

}  // namespace qwitness
