#pragma once

#include "circuit/signal.hpp"
#include "preprocess/lift/annotated_clause.hpp"
#include "preprocess/lift/witness_draft.hpp"

namespace qwitness {

/// One step in the extraction of Herbrand functions from a ∀Exp+Res refutation. An annotated clause has a
/// *move*, a function of the play, for each expanded universal. Its RUP lemma says that if the play follows
/// the moves, then some literal *holds*: the play makes the literal true and agrees with its annotation.
///
/// Resolves two annotated clauses, of which the first has the pivot and the second its negation, and combines
/// their moves. Each must have a move for all *open* expansions, those whose copies may still occur in
/// clauses, or be *ordinary*, with no move at all. If only one is ordinary, it must have no literal right of
/// an expanded universal.
///
/// The resolvent's moves follow one premise, namely one whose pivot literal cannot hold. Go through the
/// expanded universals left of the pivot, from the outermost inward. The first at which a premise's move
/// *leaves*, or differs from, the pivot's annotation decides for that premise. If neither ever leaves it, the
/// pivot's value decides: the premise whose pivot literal is false. That costs a few gates and lemmas for
/// each expansion (Schlaipfer, Slivovsky, Weissenbacher and Zuleger 2020).
AnnotatedClause resolve_annotated(const AnnotatedClause& first, const AnnotatedClause& second, Signal pivot,
                                  OpenExpansions& expansions, WitnessDraft& draft);

}  // namespace qwitness
