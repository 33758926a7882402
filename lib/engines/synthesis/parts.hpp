#pragma once

#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "engines/synthesis/responses.hpp"

namespace qwitness {

/// Splits the matrix of a relation F(X,Y), whose outputs Y are to be synthesised, into its *parts*: the
/// connected components, where two conjuncts are connected if they read a common output. Each part gets its
/// own decision list of partial Skolem functions, so the lengths of the lists add up instead of multiplying.
/// The outputs are the variables of the quantifier level. A conjunct that reads none is a part of its own,
/// and those parts come first.
std::vector<Part> parts_of(WideAig& graph, Signal matrix, QuantifierLevel level);

}  // namespace qwitness
