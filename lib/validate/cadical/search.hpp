#pragma once

#include <optional>
#include <vector>

#include "validate/cadical/miter.hpp"

namespace qwitness {

/// Values of the inputs under which the premises hold but a target fails, or nothing if there are none.
///
/// One solver proves the targets one at a time, and keeps each for the next. That is far easier than their
/// conjunction, which is what the validation CNF asks.
std::optional<std::vector<bool>> find_counterexample(const Miter& miter);

}  // namespace qwitness
