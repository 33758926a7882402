#pragma once

#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"

namespace qwitness {

/// Solution reconstruction for a single move. The map is a preprocessor's reconstruction stack, and the
/// remainder the formula that it has left. From a winning move in the first block of the remainder, this
/// makes one in the first block of the original formula. It evaluates the steps on these values alone, and
/// proves nothing. Variables that the move leaves out count as false, and the result has all of the block.
///
/// It is Undecided if the block's functions would need more than values: that is so once one of its variables
/// is expanded, or removed by extended reduction.
std::vector<Lit> lift_move(const Map& map, const Remainder& remainder, Literals move);

}  // namespace qwitness
