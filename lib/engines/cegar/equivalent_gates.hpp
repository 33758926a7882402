#pragma once

#include <cstdint>
#include <vector>

#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"

namespace qwitness {

struct EquivalentGates {
  Signal gate;
  /// An earlier signal, which may be a constant.
  Signal other;
};

/// Finds the gates of one quantifier level that the moves so far make equivalent, in topological order. The
/// cone of the roots is simplified under `play`, which has those moves, and then hashed and swept. Once the
/// key of a locked circuit is right, for one, each of its gates equals a gate of the original.
///
/// Nothing is proved here. Left out are the equivalences that unit propagation shows: those of a gate with a
/// constant or with its own operand, by folding alone. Work is added to `ticks`.
std::vector<EquivalentGates> find_equivalent_gates(const WideAig& graph, Signals roots, QuantifierLevel level,
                                                   LazySimulation& play, std::uint64_t& ticks);

}  // namespace qwitness
