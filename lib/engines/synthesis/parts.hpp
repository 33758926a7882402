#pragma once

#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "engines/synthesis/responses.hpp"

namespace qwitness {

/// Splits the matrix into its connected components, where two conjuncts are connected if they read a common
/// output. The responses of the parts then add up instead of multiplying. The outputs are the variables of
/// the quantifier level. A conjunct that reads none is a part of its own, and those parts come first.
std::vector<Part> parts_of(WideAig& graph, Signal matrix, QuantifierLevel level);

}  // namespace qwitness
