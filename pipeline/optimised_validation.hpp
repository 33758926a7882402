#pragma once

#include <optional>

#include "certify/certify.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/validation_stage.hpp"

// The last two stages for the circuit that a call hands out. Optimising must not cost an answer that would
// have come without it. So where a limit is near, the circuit is first validated as it is. That verdict
// stands unless the optimised circuit gets its own in time.

namespace qwitness {

/// Optimises if the request says so, and validates.
Certified optimise_and_validate(Reporter& reporter, const Request& request, ValidationStage& validation,
                                const Candidate& candidate, const ValidationStage::Details& details);

struct ValidatedCandidate {
  const Candidate& candidate;
  const Certified& certified;
  double seconds_to_validate;
};

/// Gives nothing if there is no better circuit, or no room for it within the limits. `details.lrat` may then
/// have got a part of a proof.
std::optional<Certified> optimise_validated(Reporter& reporter, const Request& request,
                                            ValidationStage& validation, const ValidatedCandidate& given,
                                            ValidationStage::Details details);

}  // namespace qwitness
