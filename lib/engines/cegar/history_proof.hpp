#pragma once

#include "core/prefix.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"

namespace qwitness {

/// Turns the history of a CEGAR run that has ended into a proof that the winner wins.
///
/// The proof assumes the loser's objective. Then all that the loser's solvers require is true, and so are the
/// conclusions of their refutations:
///
///   - An initial constraint follows from the objective, and so does an instance where its move is played.
///   - A refinement is a reduction. Were its condition true, its move would make the signals true under which
///     the loser's next level has been refuted.
///
/// Only the refinements that the answer rests on are proved, so only they come into the winner's circuit. The
/// winner's own solvers are not needed at all.
ReductionProof prove_history(CircuitQbf& qbf, RefinementHistory history, Player winner);

}  // namespace qwitness
