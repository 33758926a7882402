#pragma once

#include "proof/check/checked_proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// Writes the proof as QRP steps: axioms in full and first, then one resolution or one reduction per step.
/// A merged literal is stated as both literals.
/// Returns the root.
StepId write_binary_steps(const CheckedProof& proof, StepSink& sink);

}  // namespace qwitness
