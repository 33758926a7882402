#pragma once

#include "core/formula.hpp"
#include "preprocess/lift/recorded_lemmas.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Whether the lemmas of this witness, for the remainder of the map, must be recorded before it is lifted.
/// That is so if a search has to find them, or if they speak of copies that only their unfolding can remove.
bool needs_recording(const Map& map, const Witness& inner);

/// From a witness for the remainder of the map, one for its formula. With `recorded`, the inner lemmas are
/// taken from there. The map and the remainder must outlive the result.
///
/// A step that does not hold is a Rejection, here or when the lemmas are written. The method is that of
/// Heule, Seidl and Biere (2017), with RUP lemmas; see `Walk`.
Witness lift(const Map& map, const Remainder& remainder, Witness inner,
             const RecordedLemmas* recorded = nullptr);

/// For a formula with no clause, or with only the empty one.
Witness trivial_witness(const Formula& formula);

}  // namespace qwitness
