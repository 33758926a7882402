#pragma once

#include "validate/cadical/miter.hpp"

namespace qwitness {

/// Rebuilds the AIG with one node for those that CaDiCaL shows to be equivalent, with a bounded effort. Each
/// signal of the miter keeps its function.
void merge_equivalent_nodes(Miter& miter);

}  // namespace qwitness
