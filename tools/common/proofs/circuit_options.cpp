#include "tools/common/proofs/circuit_options.hpp"

#include <optional>
#include <string>

#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/scanner.hpp"
#include "tools/common/command_line.hpp"

namespace qwitness {

Option certcheck_option(bool& target) {
  return flag("for-certcheck", '\0', "Give each output a gate of its own, as QBFcert's certcheck needs.",
              target);
}

Option plain_names_option(NameStyle& style) {
  return flag("plain-names", '\0', "Escape what ABC or Yosys cannot read in the name of a pin, as %XX.",
              style, NameStyle::Plain);
}

void warn_of_troublesome_names(Run& run, const Netlist& circuit, const CertificateForm& form) {
  if (is_aiger(form.format)) return;
  const bool is_verilog = form.format == CircuitFormat::Verilog;
  for (const auto* pins : {&circuit.inputs, &circuit.outputs}) {
    for (const Netlist::Pin& pin : *pins) {
      const std::string name = port_name(pin.symbol, form.names);
      if (is_verilog ? troubles_abc_in_verilog(name) : troubles_yosys_in_blif(name)) {
        return run.remark(Remark::warning("{} cannot read a name such as {} in {}; --plain-names escapes it",
                                          is_verilog ? "ABC" : "Yosys", in_quotes(name),
                                          is_verilog ? "Verilog" : "BLIF"));
      }
    }
  }
}

CircuitFormat circuit_format(const std::string& path) {
  if (const std::optional<CircuitFormat> format = circuit_format_by_suffix(path)) return *format;
  if (path.starts_with("/dev/") || destination_of(path).kind == Destination::Kind::Descriptor)
    return CircuitFormat::BinaryAiger;
  throw InputError(
      "{}: the suffix must be .aig, .aag, .v or .blif, which .gz, .xz, .zst, .bz2 or .lzma may follow", path);
}

}  // namespace qwitness
