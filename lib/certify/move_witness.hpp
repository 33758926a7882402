#pragma once

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Builds a witness for the formula from one for the *rest*, `after_move(formula, move)`. If the player
/// who makes the move wins that, the new circuit plays the move, and then follows the inner one. If the rest
/// has its outermost block handed to the opponent (`hand_over_outer_block`), the circuit plays false where
/// the move has no value.
///
/// The lemmas of a witness are a RUP refutation of the circuit's gates, the *goal clauses*, which say that
/// the opponent wins, and the *links*, which equate each variable of the winner with its function.
///
/// The links make the move true. So a goal clause that the move does not satisfy holds without the literals
/// that the move falsifies, and these shortened clauses are the goal clauses of the rest. Each takes one
/// lemma at most, after which the inner lemmas hold as they are.
///
/// If the other player wins the rest, the result is that player's *conditional* witness, which wins only
/// against this move. Each literal of the move, in its order, is then a side clause (see `LemmaWriter`), and
/// does the work of the link.
///
/// With the empty move, `formula` may also be the rest taken as a relation (see `as_relation`). A relation
/// begins with the goal clauses of its formula and only adds more, so a Skolem witness serves it as it is.
///
/// The formula of the rest must outlive the result.
Witness with_first_move(const Formula& formula, Literals move, Witness rest);

}  // namespace qwitness
