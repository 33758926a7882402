#pragma once

#include <cstdint>

#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"

namespace qwitness {

/// What becomes of a run once it is proved. One that ends frees each solver as early as it can.
enum class Afterwards : std::uint8_t { Ends, GoesOn };

/// Turns the history of a CEGAR run that has ended into a proof that the winner wins.
///
/// The run has had a SAT solver for each quantifier level (cegar_search.hpp). The proof assumes the loser's
/// *objective*, which is the matrix for the existential player and its negation for the universal one. Then
/// all that the loser's solvers require is true, and so are the conclusions of their refutations. A solver
/// requires *initial constraints*, which weaken the objective; *instances*, which are the objective under one
/// move of the next level; and the negated condition of each *refinement*, under which a move of the next
/// level has won.
///
///   - An initial constraint follows from the objective, and so does an instance where its move is played.
///   - A refinement is a reduction. Were its condition true, its move would make the signals true under which
///     the loser's next level has been refuted.
///
/// A *reduction* (reduction_proof.hpp) refutes a condition by a move of the winner, and becomes an entry of
/// the winner's decision list. Only the refinements that the answer rests on are proved, so only they come
/// into the winner's circuit. The winner's own solvers are not needed at all.
///
/// A blocking clause, which excludes first moves, is not proved. It is cited as a side clause (see
/// `LemmaWriter`).
ReductionProof prove_history(CircuitQbf& qbf, RefinementHistory& history, Player winner,
                             Afterwards afterwards, const Spill& spill);

}  // namespace qwitness
