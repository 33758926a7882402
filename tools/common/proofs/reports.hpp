#pragma once

#include <cstddef>
#include <string>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/prefix.hpp"
#include "formats/circuit_writer.hpp"
#include "qrat/qrat_proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// Each prints `c` lines and records the same for `--json`.
void report_proof(Run& run, const CheckReport& report);
void report_qrat(Run& run, const QratProof& proof, Player winner);
/// In place of `report_proof`, where no proof was needed or given.
void report_no_proof(Run& run);
void report_circuit(Run& run, const Candidate& candidate, const Netlist& netlist, std::size_t gates);
void report_validation(Run& run, const Candidate& candidate, const ValidationReport& report);

/// Whether CaDiCaL searched at any point of checking or validating.
bool has_searched(const Candidate& candidate, const ValidationReport& validation);

Option method_option(Method& method);
Option certcheck_option(bool& target);
Option validator_option(Validator& validator, const std::string& default_name);

/// By the suffix. Standard output and devices, which have none, get binary AIGER.
CircuitFormat circuit_format(const std::string& path);

}  // namespace qwitness
