#pragma once

#include "circuit/prenex/nested_circuit.hpp"
#include "core/formula.hpp"

namespace qwitness {

/// Sorts the gates, pulls inner quantifiers into the prefix, and adds the Tseitin clauses.
///
/// An inner quantifier, flipped under an odd number of negations, joins the first block of its kind that is
/// not left of the quantifier around it. If it is needed more than once (with both signs, or in different
/// scopes), the first copy of its variables keeps their names. A cycle or an unbound name is an InputError.
Formula prenex(NestedCircuit circuit);

}  // namespace qwitness
