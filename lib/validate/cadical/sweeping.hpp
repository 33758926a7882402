#pragma once

#include <span>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "validate/cadical/miter.hpp"

namespace qwitness {

/// SAT sweeping: rebuilds the miter's AIG, which holds a formula and a strategy, and merges the nodes that
/// CaDiCaL shows to be equivalent. Each signal of the miter keeps its function.
///
/// The effort is bounded, since sweeping pays only where a tool has rebuilt gates that the formula has too.
/// On other circuits, such as CADET's, it costs more than it saves.
void merge_equivalent_nodes(Miter& miter);

/// The same for any AIG. Each of the signals is replaced by the one that has its function in the result.
Aig merge_equivalent_nodes(const Aig& aig, std::span<Signal> signals);

}  // namespace qwitness
