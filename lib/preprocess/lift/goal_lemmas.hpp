#pragma once

#include "core/formula.hpp"
#include "preprocess/lift/clause_lifter.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

// These join the pass of a `ClauseLifter` to the goal clauses of the lifted witness. Those are over the
// variables of a play, and the pass is over signals. For a variable of the winner, its links connect the two.
// For a gate of a formula in circuit form there are no links, so lemmas are proved that serve as such.

/// At the start of a Herbrand pass: gives each clause of the formula its lemma. The signals of the formula's
/// gates must be open, and become copies of those gates.
void prove_matrix(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft);

/// At the end of a Skolem pass: all clauses of the formula hold, so the goal does not. Gives the empty lemma.
Hint refute_goal(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft);

}  // namespace qwitness
