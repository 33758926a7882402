#pragma once

#include "circuit/signal.hpp"
#include "preprocess/lift/annotated_clause.hpp"
#include "preprocess/lift/witness_draft.hpp"

namespace qwitness {

/// Resolves two annotated clauses, of which the first has the pivot and the second its negation, and combines
/// their moves. Each must have a move for all open expansions, or be ordinary. If only one is ordinary, it
/// must have no inner literal.
///
/// The resolvent's moves follow one premise, namely one whose pivot literal cannot hold. Go through the
/// expanded universals left of the pivot, from the outermost inward. The first at which a premise's move
/// *leaves* the pivot's annotation decides for that premise. If neither ever leaves it, the pivot's value
/// decides: the premise whose pivot literal is false. That costs a few gates and lemmas for each expansion
/// (Schlaipfer, Slivovsky, Weissenbacher and Zuleger 2020).
AnnotatedClause resolve_annotated(const AnnotatedClause& first, const AnnotatedClause& second, Signal pivot,
                                  OpenExpansions& expansions, WitnessDraft& draft);

}  // namespace qwitness
