#pragma once

#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "validate/structure.hpp"

namespace qwitness {

/// The validation CNF, which is satisfiable exactly if some play beats the strategy. It is the validation
/// formula of Peitl 2019, 6.1 and 6.4. The *winner* is the player whose strategy it is.
///
/// Its variables are those of `goal_clauses`, that is, the prefix and then the Tseitin variables of the
/// matrix or of its negation, and then one per gate of the strategy. Its clauses are, in this order:
///
///     the goal clauses               which say that the winner loses: the matrix for a Herbrand circuit,
///                                    and the Tseitin encoding of its negation for a Skolem circuit
///     (-g, a) (-g, b) (g, -a, -b)    for each gate g = a & b, where a >= b as signals of `LegalStrategy`
///     (-v, f) (v, -f)                the *links*, for each output f of variable v
///
/// Constants are evaluated, repeated literals dropped and tautologies left out. A winner's variable without
/// an output stays free, so the circuit must win for each of its values.
Cnf validation_cnf(const Formula& formula, const LegalStrategy& strategy);

}  // namespace qwitness
