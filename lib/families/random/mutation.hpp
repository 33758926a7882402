#pragma once

#include "families/random/random.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {

/// Keeps a run of clauses or gates that is short enough to be solved at once. Encoders write related clauses
/// together, so such a run still has their structure.
void cut_to_size(VerbatimFormula& formula, Random& random);
/// Changes one literal, clause, gate or quantifier.
void mutate(VerbatimFormula& formula, Random& random);
/// Does nothing if the corner case does not suit the formula.
void add_corner_case(VerbatimFormula& formula, CornerCase corner_case, Random& random);
/// Shuffles the clauses, the literals and the numbers of a CNF, and leaves gaps in the numbers. That keeps
/// its truth value. The names must be 1, 2, 3 and so on.
void scramble(VerbatimFormula& cnf, Random& random);

}  // namespace qwitness
