#pragma once

#include "core/formula.hpp"
#include "validate/moves/exclusion.hpp"
#include "witness/witness.hpp"

// Carries witnesses between a formula and its *rest*, which is `without_cubes(formula, cubes)`: the formula
// in which the *mover*, who owns the outermost block, also loses by a move that satisfies one of the cubes.
//
// A witness is the winner's functions with a RUP refutation of the *goal clauses*, which say that the other
// player wins (core/formula.hpp). Both functions derive the inner witness's goal clauses from the outer ones,
// and then hand over to the inner lemmas. Both formulas must outlive the result.

namespace qwitness {

/// From the mover's witness for the rest, one for the formula, with the same functions. Its move satisfies no
/// cube, so all that the rest has added to the goal clauses is constant.
Witness witness_for_formula(const Formula& formula, Witness for_rest);

/// From the opponent's *conditional* witness for the formula, a witness for the rest. The conditional one
/// wins only against the moves that satisfy no cube. Its lemmas cite the blocking clause of each cube as a
/// side clause (see `LemmaWriter`), and the goal clauses of the rest imply those.
Witness witness_for_rest(const Formula& rest, const Cubes& cubes, Witness conditional);

}  // namespace qwitness
