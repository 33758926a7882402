#pragma once

#include "circuit/signal.hpp"
#include "preprocess/lift/copied_clause.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {

/// Resolves two clauses over copies, of which the first has the pivot and the second its negation. Each must
/// have all levels, or be ordinary. If only one is ordinary, it must have no inner literal.
///
/// The resolvent's moves follow one premise. Going through the universals left of the pivot from the outside
/// in, the first at which a premise leaves the moves of the pivot's copy decides for that premise: its pivot
/// literal cannot be met any more. If neither leaves them, the pivot's value decides. That costs a few gates
/// and lemmas for each level (Schlaipfer, Slivovsky, Weissenbacher and Zuleger 2020).
CopiedClause resolve_copies(const CopiedClause& first, const CopiedClause& second, Signal pivot,
                            Copies& copies, Sketch& sketch);

}  // namespace qwitness
