#pragma once

#include <cstddef>
#include <optional>

#include "circuit/netlist.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/output_file.hpp"

namespace qwitness {

struct CertificateForm {
  CircuitFormat format = CircuitFormat::BinaryAiger;
  /// If set, only this many gates are written. No output may read the others.
  std::optional<std::size_t> kept_gates = std::nullopt;
  /// See `lay_out_for_certcheck`.
  bool for_certcheck = false;
  /// With plain names, AIGER gets the names that the ports have in Verilog and BLIF.
  NameStyle names = NameStyle::Faithful;
};

/// Writes the circuit and closes the file. AIGER is then read back and compared with the circuit, so that a
/// verdict on the one holds for the other, whatever the writer did. A difference is a logic_error.
void write_certificate(const Netlist& circuit, const CertificateForm& form, OutputFile& file);

}  // namespace qwitness
