#pragma once

#include "circuit/prenex/nested_circuit.hpp"
#include "core/formula.hpp"

namespace qwitness {

/// Brings a circuit with inner quantifiers into prenex form, sorts its gates topologically, and adds their
/// Tseitin clauses.
///
/// A quantifier moves out over `and` and `or` unchanged, once its variables are renamed apart, and is flipped
/// by each negation. It joins the first block of its kind that is not left of the quantifier around it. For
/// example, ∀x or(x, -∃y and(x, y)) becomes ∀x y or(x, -and(x, y)).
///
/// A gate can be shared, so one quantifier may be needed with both signs, or below different quantifiers. It
/// is then copied, with its variables and its body. The first copy of a variable keeps its name. A cycle or
/// an unbound name is an InputError.
Formula prenex(NestedCircuit circuit);

}  // namespace qwitness
