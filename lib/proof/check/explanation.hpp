#pragma once

#include "proof/check/fault.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Turns a fault of the checker into the message for the user: the place in the trace, the step and its
/// premises. It reads them again, since the checker no longer holds them as they were stated.
StepRejection explain_fault(const Proof& proof, StepIndex step, const Fault& fault);

}  // namespace qwitness
