#pragma once

#include <algorithm>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// The nodes of this level or later ones that the roots read, as positive signals and each after its
/// operands. So the inputs come first.
inline std::vector<Signal> cone_of(const WideAig& graph, Signals roots, Level first_level) {
  HashIndex seen;
  std::vector<Signal> cone;
  std::vector<Signal> pending(roots.begin(), roots.end());
  while (!pending.empty()) {
    const Signal signal(pending.back().node());
    pending.pop_back();
    if (graph.level(signal) < first_level || seen.exchange(index(signal), 0) != HashIndex::missing) continue;
    cone.push_back(signal);
    pending.insert(pending.end(), graph.operands(signal).begin(), graph.operands(signal).end());
  }
  std::ranges::sort(cone);
  return cone;
}

}  // namespace qwitness
