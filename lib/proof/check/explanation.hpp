#pragma once

#include "proof/check/fault.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Adds the place, the step and its premises to a fault. It reads them again, since the checker no longer
/// holds them as they were stated.
StepRejection explain_fault(const Proof& proof, StepIndex step, const Fault& fault);

}  // namespace qwitness
