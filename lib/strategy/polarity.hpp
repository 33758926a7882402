#pragma once

#include "check/checked_proof.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

/// Extraction by TOP, CONTAINS and POLARITY (Peitl 2019, 3.4), for Q, LD-Q, Q(D) and LD-Q(D).
///
/// For each of the winner's blocks, the circuit restricts the proof by the moves before that block and
/// falsifies the literals that are left. It restricts in rounds: a premise that one block drops stays
/// dropped. Restricting the original proof by all earlier blocks at once, as published, can bring it back
/// and gives wrong strategies.
Strategy extract_by_polarity(const CheckedProof& proof);

}  // namespace qwitness
