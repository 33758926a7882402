#pragma once

#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/plan.hpp"

namespace qwitness {

/// Splits the matrix, so that the responses of its parts add up instead of multiplying. The outputs are the
/// variables of the level. A conjunct that reads none is a part of its own, and those come first.
std::vector<Part> parts_of(WideAig& graph, Signal matrix, Level level);

}  // namespace qwitness
