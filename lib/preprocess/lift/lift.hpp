#pragma once

#include "core/formula.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// *Lifting* is solution reconstruction with a proof. The map is the reconstruction stack of a preprocessor,
/// and its remainder is the formula that preprocessing has left. From a witness for the remainder, the
/// *inner* one, this makes a witness for the map's first formula.
///
/// A witness is the winner's functions with a RUP refutation of the *goal clauses*, which say that the
/// opponent wins (core/formula.hpp), of the functions' gates, and of the *links*, which equate each variable
/// of the winner with its function.
///
/// The functions are those of Heule, Seidl and Biere (2017). `ClauseLifter` makes them step by step, together
/// with RUP lemmas that connect the two formulas. These lemmas derive the inner witness's goal clauses from
/// the *outer* ones, which are those of the first formula, and the inner lemmas then derive the empty clause.
///
/// The inner witness must have lemmas. The map and the remainder must outlive the result. A step that does
/// not hold is a Rejection, here or when the lemmas are written.
Witness lift(const Map& map, const Remainder& remainder, Witness inner);

/// The witness for a formula with no clause, or with only the empty one.
Witness trivial_witness(const Formula& formula);

}  // namespace qwitness
