#pragma once

#include <algorithm>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"

namespace qwitness {

/// The cone of influence of the roots, down to a quantifier level: the nodes of that level or of later ones
/// that they read. Each comes as a positive signal and after its operands, so the inputs come first.
inline std::vector<Signal> cone_of(const WideAig& graph, Signals roots, QuantifierLevel first_level) {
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

/// Flattens the conjunction of the roots. Each AND gate of `first_level` or of a later quantifier level is
/// replaced by its operands, again and again.
struct Conjuncts {
  Conjuncts(const WideAig& graph, Signals roots, QuantifierLevel first_level) {
    HashIndex seen;
    std::vector<Signal> pending(roots.rbegin(), roots.rend());
    while (!pending.empty()) {
      const Signal signal = pending.back();
      pending.pop_back();
      if (signal == always_true || seen.exchange(index(signal), 0) != HashIndex::missing) continue;
      if (signal.negative() || !graph.is_gate(signal) || graph.level(signal) < first_level) {
        leaves.push_back(signal);
        continue;
      }
      gates.push_back(signal);
      pending.insert(pending.end(), graph.operands(signal).rbegin(), graph.operands(signal).rend());
    }
    std::ranges::sort(gates);
  }

  /// The conjuncts that are left, each once.
  std::vector<Signal> leaves;
  /// The gates that were replaced, each after those that it reads.
  std::vector<Signal> gates;
};

}  // namespace qwitness
