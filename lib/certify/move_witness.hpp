#pragma once

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Builds the mover's witness for the formula from a witness for `after_move(formula, move)`. Its circuit
/// plays the move, and then follows the inner one. If the outermost block was handed over, it plays false
/// where the move has no value.
///
/// The links make the move true. So a goal clause that the move does not satisfy holds without the literals
/// that the move falsifies, and these shortened clauses are the goal clauses of the rest. Each takes one
/// lemma at most, after which the inner lemmas hold as they are.
///
/// With the empty move, `formula` may also be the relation of the rest. A relation begins with the goal
/// clauses of its formula and only adds more, so a Skolem witness serves it as it is.
///
/// The formula of the rest must outlive the result.
Witness with_first_move(const Formula& formula, Literals move, Witness rest);

}  // namespace qwitness
