#pragma once

#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "validate/structure.hpp"

namespace qwitness {

/// The validation CNF, satisfiable exactly if some play beats the strategy.
///
/// Variables: those of `goal_clauses`, then one per gate. Clauses, in this order:
///   the goal clauses;
///   (-g, a) (-g, b) (g, -a, -b)   for each gate g = a & b, with a not the smaller signal of the strategy;
///   (-v, f) (v, -f)               for each output f of variable v.
/// Constants are evaluated, repeated literals dropped and tautologies left out. A winner's variable without
/// an output stays free, so the circuit must win for each of its values.
Cnf validation_cnf(const Formula& formula, const LegalStrategy& strategy);

}  // namespace qwitness
