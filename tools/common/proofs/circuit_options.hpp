#pragma once

#include <string>

#include "circuit/netlist.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/port_names.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

Option certcheck_option(bool& target);
Option plain_names_option(NameStyle& style);

/// Warns of a name that ABC or Yosys will not be able to read in a file of this form.
void warn_of_troublesome_names(Run& run, const Netlist& circuit, const CertificateForm& form);

/// The format that the suffix names. Standard output and devices, which have none, get binary AIGER.
CircuitFormat circuit_format(const std::string& path);

}  // namespace qwitness
