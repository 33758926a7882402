#pragma once

#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// The circuit of TOP, CONTAINS and POLARITY in full (Peitl 2019, 3.4), for cube proofs with a scheme. It
/// comes with no RUP proof, and may lose. `PolarityCircuit` is smaller, but rests on an argument that holds
/// only for refutations.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*.
///
/// The circuit plays the winner's blocks from the outside in. Before each, it restricts the proof by the
/// moves so far: a clause that they satisfy is TOP, and a resolution with a premise that no longer CONTAINS
/// its pivot collapses to that premise. What is left is again a refutation, and its axioms hold each variable
/// of the block in one POLARITY at most. The circuit falsifies those literals.
///
/// CONTAINS(S, l) is has(S, l) | top(S). For one block, an axiom S has the gates
///
///     top(S)    = the disjunction of its literals in earlier blocks
///     has(S, l) = true for its other literals, and else false
///
/// Let S resolve A and B, with the pivot literal p in A. With ' for the gate of the winner's block before,
/// which is false at first:
///
///     open      = !only_A' & !only_B'
///     only_A    = only_A' | open & !CONTAINS(A, p)
///     only_B    = only_B' | open & CONTAINS(A, p) & !CONTAINS(B, -p)
///     top(S)    = top(A) & !only_B | top(B) & !only_A
///     has(S, l) = has(A, l) & !only_B | has(B, l) & !only_A
///
/// A reduction changes none of these. A clause is *active* if it is the last, or a premise that an active
/// clause has not dropped. POLARITY(u) is true if an active axiom has the literal u, and the function of u is
/// its negation.
///
/// This departs from the thesis in two ways. The gates of a block read only the blocks before it. And a
/// premise that one block drops stays dropped: restricting the original proof by all earlier blocks at once,
/// which Lemma 5 there takes to be the same, can bring it back and gives wrong strategies.
/// tests/cases/qd-restrict-in-rounds is such a proof.
Strategy extract_by_full_restriction(const CheckedProof& proof);

}  // namespace qwitness
