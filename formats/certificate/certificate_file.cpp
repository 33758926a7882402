#include "formats/certificate/certificate_file.hpp"

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "circuit/comparison.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/certcheck_layout.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/port_names.hpp"

namespace qwitness {
namespace {

void write_in_form(const Netlist& circuit, const CertificateForm& form, ByteSink& sink) {
  if (!form.kept_gates && !form.for_certcheck) return write_circuit(circuit, form.format, sink, form.names);
  Netlist shaped = form.kept_gates ? circuit.with_first_gates(*form.kept_gates) : circuit;
  if (form.for_certcheck) shaped = lay_out_for_certcheck(std::move(shaped), form.format);
  write_circuit(shaped, form.format, sink, form.names);
}

void require_same_circuit(const Netlist& circuit, const CertificateForm& form, Input& written) {
  Netlist copy;
  try {
    copy = read_aiger(written, circuit.inputs.size());
  } catch (const Failure& failure) {
    throw std::logic_error(formatted("the circuit that was written cannot be read back: {}", failure.what()));
  }
  std::optional<std::string> difference = find_difference(circuit, copy);
  // A RUP proof needs its helper gates too, though no output reads them.
  const std::size_t gates =
      form.kept_gates.value_or(circuit.gates.size()) + (form.for_certcheck ? circuit.outputs.size() : 0);
  if (!difference && copy.gates.size() != gates) difference = "the number of gates";
  if (difference)
    throw std::logic_error(formatted("the circuit that was written differs in {}", *difference));
}

void write_aiger(const Netlist& circuit, const CertificateForm& form, OutputFile& file) {
  file.write_checked([&](ByteSink& sink) { write_in_form(circuit, form, sink); },
                     [&](Input& written) { require_same_circuit(circuit, form, written); });
}

Netlist with_plain_symbols(Netlist circuit) {
  for (auto* pins : {&circuit.inputs, &circuit.outputs}) {
    for (Netlist::Pin& pin : *pins) pin.symbol = port_name(pin.symbol, NameStyle::Plain);
  }
  return circuit;
}

}  // namespace

void write_certificate(const Netlist& circuit, const CertificateForm& form, OutputFile& file) {
  if (!is_aiger(form.format)) {
    write_in_form(circuit, form, file);
    file.close();
  } else if (form.names == NameStyle::Plain) {
    write_aiger(with_plain_symbols(circuit), form, file);
  } else {
    write_aiger(circuit, form, file);
  }
}

}  // namespace qwitness
