#pragma once

#include "proof/check/checked_proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// Writes a checked proof as QRP steps, and returns the root. The axioms come first, and in full. Each
/// further step is one resolution or one reduction. A merged literal is stated as both literals.
///
/// A checked proof consists of *inferences*: an axiom or a chain of resolutions, followed by at most one
/// reduction. It does not keep the clauses within a chain, so they are derived again here.
StepId write_binary_steps(const CheckedProof& proof, StepSink& sink);

}  // namespace qwitness
