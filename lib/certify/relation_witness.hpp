#pragma once

#include "core/formula.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Turns the witness that a forall-exists formula is true into one for the same formula as a relation. Skolem
/// functions solve every input, so the circuit stays, and so do the lemmas: a relation only has more goal
/// clauses.
Witness for_relation(const Formula& relation, Witness skolem);

}  // namespace qwitness
