#pragma once

#include <cstddef>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "pipeline/report/reporter.hpp"
#include "proof/check/checker.hpp"
#include "proof/qrat/qrat.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

// Each function gives the figures of one stage twice: as lines for people, and as fields of the report.

void report_proof(Reporter& reporter, const CheckReport& report);
void report_qrat(Reporter& reporter, const QratProof& proof, const CheckedQrat& checked);
/// In place of `report_proof`, where no proof was needed or given.
void report_no_proof(Reporter& reporter);
/// If the netlist has only some outputs of an optimised candidate, the last argument is those outputs before
/// that.
void report_circuit(Reporter& reporter, const Candidate& candidate, const Netlist& netlist, std::size_t gates,
                    const Netlist* same_outputs_before = nullptr);
void report_validation(Reporter& reporter, const Candidate& candidate, const ValidationReport& report);

/// Whether CaDiCaL searched at any point of checking or validating.
bool has_searched(const Candidate& candidate, const ValidationReport& validation);

}  // namespace qwitness
