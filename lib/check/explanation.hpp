#pragma once

#include "check/fault.hpp"
#include "proof/proof.hpp"
#include "proof/step.hpp"

namespace qwitness {

/// Adds the place, the step and its premises to a fault. It reads them again, since the checker no longer
/// holds them as they were stated.
StepRejection explain_fault(const Proof& proof, StepIndex step, const Fault& fault);

}  // namespace qwitness
