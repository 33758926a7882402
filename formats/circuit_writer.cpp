#include "formats/circuit_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formatted.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/printer.hpp"
#include "formats/port_names.hpp"

namespace qwitness {
namespace {

void print_aiger(const Netlist& netlist, bool binary, Printer& out) {
  out << (binary ? "aig " : "aag ") << netlist.largest_node << ' ' << netlist.inputs.size() << " 0 "
      << netlist.outputs.size() << ' ' << netlist.gates.size() << '\n';
  for (const Netlist::Pin& input : netlist.inputs) {
    if (!binary) out << index(input.signal) << '\n';
  }
  for (const Netlist::Pin& output : netlist.outputs) out << index(output.signal) << '\n';
  for (const Netlist::And& gate : netlist.gates) {
    const std::uint32_t larger = index(std::max(gate.left, gate.right));
    const std::uint32_t smaller = index(std::min(gate.left, gate.right));
    if (binary) {
      out.varint(index(gate.output) - larger);
      out.varint(larger - smaller);
    } else {
      out << index(gate.output) << ' ' << larger << ' ' << smaller << '\n';
    }
  }
  for (std::size_t i = 0; i < netlist.inputs.size(); ++i)
    out << 'i' << i << ' ' << netlist.inputs[i].symbol << '\n';
  for (std::size_t i = 0; i < netlist.outputs.size(); ++i)
    out << 'o' << i << ' ' << netlist.outputs[i].symbol << '\n';
  out << "c\n" << netlist.comment;
}

/// Names the nodes: an input by its symbol, a gate in a way that no symbol can have.
class NodeNames {
 public:
  NodeNames(const Netlist& netlist, NameStyle style) : netlist_(netlist), style_(style) {}
  std::string operator()(Signal signal) const {
    const std::uint32_t node = index(signal.node());
    return node - 1 < netlist_.inputs.size() ? port_name(netlist_.inputs[node - 1].symbol, style_)
                                             : formatted("%n{}", node);
  }

 private:
  const Netlist& netlist_;
  NameStyle style_;
};

void print_verilog(const Netlist& netlist, NameStyle style, Printer& out) {
  const NodeNames names(netlist, style);
  const auto escaped = [](const std::string& name) { return "\\" + name + " "; };
  const auto expression = [&](Signal signal) -> std::string {
    if (signal.is_constant()) return signal.negative() ? "1'b1" : "1'b0";
    return (signal.negative() ? "~" : "") + escaped(names(signal));
  };
  out << "// " << netlist.comment << "module strategy(";
  const char* separator = "";
  for (const auto* pins : {&netlist.inputs, &netlist.outputs}) {
    for (const Netlist::Pin& pin : *pins)
      out << std::exchange(separator, ",") << "\n  " << escaped(port_name(pin.symbol, style));
  }
  out << ");\n";
  for (const Netlist::Pin& pin : netlist.inputs)
    out << "  input " << escaped(port_name(pin.symbol, style)) << ";\n";
  for (const Netlist::Pin& pin : netlist.outputs)
    out << "  output " << escaped(port_name(pin.symbol, style)) << ";\n";
  for (const Netlist::And& gate : netlist.gates) out << "  wire " << expression(gate.output) << ";\n";
  for (const Netlist::And& gate : netlist.gates) {
    out << "  assign " << expression(gate.output) << "= " << expression(gate.left) << " & "
        << expression(gate.right) << ";\n";
  }
  for (const Netlist::Pin& pin : netlist.outputs) {
    out << "  assign " << escaped(port_name(pin.symbol, style)) << "= " << expression(pin.signal) << ";\n";
  }
  out << "endmodule\n";
}

void print_blif(const Netlist& netlist, NameStyle style, Printer& out) {
  const NodeNames names(netlist, style);
  const auto wanted = [](Signal signal) { return signal.negative() ? '0' : '1'; };
  out << "# " << netlist.comment << ".model strategy\n.inputs";
  for (const Netlist::Pin& pin : netlist.inputs) out << ' ' << port_name(pin.symbol, style);
  out << "\n.outputs";
  for (const Netlist::Pin& pin : netlist.outputs) out << ' ' << port_name(pin.symbol, style);
  out << "\n.names " << names(always_false) << '\n';
  for (const Netlist::And& gate : netlist.gates) {
    out << ".names " << names(gate.left) << ' ' << names(gate.right) << ' ' << names(gate.output) << '\n'
        << wanted(gate.left) << wanted(gate.right) << " 1\n";
  }
  for (const Netlist::Pin& pin : netlist.outputs) {
    out << ".names " << names(pin.signal) << ' ' << port_name(pin.symbol, style) << '\n'
        << wanted(pin.signal) << " 1\n";
  }
  out << ".end\n";
}

}  // namespace

std::optional<CircuitFormat> circuit_format_by_suffix(std::string_view path) {
  path = without_compression_suffix(path);
  if (path.ends_with(".aig")) return CircuitFormat::BinaryAiger;
  if (path.ends_with(".aag")) return CircuitFormat::AsciiAiger;
  if (path.ends_with(".v")) return CircuitFormat::Verilog;
  if (path.ends_with(".blif")) return CircuitFormat::Blif;
  return std::nullopt;
}

void write_circuit(const Netlist& netlist, CircuitFormat format, ByteSink& sink, NameStyle style) {
  Printer out(sink);
  if (format == CircuitFormat::Verilog) {
    print_verilog(netlist, style, out);
  } else if (format == CircuitFormat::Blif) {
    print_blif(netlist, style, out);
  } else {
    print_aiger(netlist, format == CircuitFormat::BinaryAiger, out);
  }
  out.flush();
}

}  // namespace qwitness
