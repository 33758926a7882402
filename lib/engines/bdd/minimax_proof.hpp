#pragma once

#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "engines/bdd/minimax.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Completes the proof that the winner of the search wins, and gives its empty clause. The search has been on
/// the remainder of the elimination, whose part of the proof is made here too.
///
/// The proof follows the winner's strategy through the states of the search, and so is smaller than the
/// search by all the moves that the winner has tried in vain. The lemma of a state says that the play does
/// not reach all of its vertices (reach_signals.hpp), as a learned clause or cube would. In a state of the
/// loser it is a case split. In one of the winner it is a *reduction* (reduction_proof.hpp), and so an entry
/// of a decision list: if the play has reached these vertices, make this move.
Hint prove_minimax(CircuitQbf& qbf, BucketElimination& elimination, const Minimax& search, BddLemmas& bdds,
                   ReductionProof& proof);

}  // namespace qwitness
