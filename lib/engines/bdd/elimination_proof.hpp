#pragma once

#include <vector>

#include "circuit/signal.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

// The functions of the variables that a `BucketElimination` has eliminated, and their part of the proof that
// the winner wins. That proof assumes that the loser wins the play (reduction_proof.hpp). Let B be the
// conjunction of the bucket of v, with the cofactors B[0] and B[1]. Besides v it reads only variables that
// are eliminated later, so a function that is made of it reads only earlier moves.
//
//     v is          the bucket leaves     Skolem function, and lemma     Herbrand function, and lemma
//     existential   B' = B[0] | B[1]      v = B[1]       B' -> B                        B -> B'
//     universal     B' = B[0] & B[1]                     B' -> B         v = B[0]       B -> B'
//
// A Skolem function need equal B[1] only where the cofactors differ, and a smaller BDD is chosen that does.

/// For a universal winner. From the true matrix, proves the unit lemma of each BDD of the remainder, and
/// gives those in its order. Buckets that the remainder does not rest on are skipped.
Hints prove_remainder_true(CircuitQbf& qbf, BucketElimination& elimination, BddLemmas& bdds,
                           ReductionProof& proof);

/// For an existential winner. From the false matrix, proves that some BDD of the remainder is false, and
/// gives hints that act as that clause.
Hints prove_remainder_false(CircuitQbf& qbf, BucketElimination& elimination, BddLemmas& bdds,
                            ReductionProof& proof);

}  // namespace qwitness
