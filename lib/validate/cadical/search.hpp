#pragma once

#include <optional>
#include <vector>

#include "validate/cadical/miter.hpp"

namespace qwitness {

/// Searches for a play that beats a strategy. The miter is an AIG with two sets of clauses, and the strategy
/// wins exactly if the *premises* imply each *target*. The result is values of the inputs under which the
/// premises hold but a target fails, or nothing if there are none.
///
/// One solver proves the targets one at a time, and keeps each for the next. That is far easier than to prove
/// their conjunction in one call.
std::optional<std::vector<bool>> find_counterexample(const Miter& miter);

}  // namespace qwitness
