#pragma once

#include <cstddef>
#include <string>

#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/prefix.hpp"
#include "formats/circuit_writer.hpp"
#include "proof/proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// Whether CaDiCaL searched at any point of checking or validating.
bool has_searched(const CheckReport& check, const ValidationReport& validation);

/// Each prints `c` lines and records the same for `--json`.
void report_proof(Run& run, const Proof& proof, const CheckReport& report);
void report_circuit(Run& run, const Netlist& netlist, std::size_t gates, Player winner, Method method);
/// `check` tells whether CaDiCaL searched before the validation began.
void report_validation(Run& run, const ValidationReport& report, Validator validator,
                       const CheckReport& check);

Option method_option(Method& method);
Option certcheck_option(bool& target);
Option validator_option(Validator& validator, const std::string& default_name);

/// By the suffix. Standard output and devices, which have none, get binary AIGER.
CircuitFormat circuit_format(const std::string& path);

}  // namespace qwitness
