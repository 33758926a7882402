#pragma once

#include "core/formula.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Turns the witness that a formula is true into one for the same formula as a relation.
Witness for_relation(const Formula& relation, Witness skolem);

}  // namespace qwitness
