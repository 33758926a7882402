#pragma once

#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// The circuit of TOP, CONTAINS and POLARITY in full (Peitl 2019, 3.4), for cube proofs with a scheme. It has
/// no lemmas, and may lose. `PolarityCircuit` is smaller, but rests on an argument that holds only for
/// refutations.
///
/// The circuit plays the winner's blocks from the outside in. Before each, it restricts the proof by the
/// moves so far: a clause that they satisfy is TOP, and a resolution with a premise that no longer CONTAINS
/// its pivot collapses to one premise. What is left is again a refutation, and its axioms hold each variable
/// of the block in one POLARITY at most. The circuit falsifies those literals.
///
/// It restricts in rounds: a premise that one block drops stays dropped. Restricting the original proof by
/// all earlier blocks at once, as published, can bring it back and gives wrong strategies.
///
/// Invariant: the function of a variable reads only the moves before its block.
Strategy extract_by_full_restriction(const CheckedProof& proof);

}  // namespace qwitness
