#pragma once

#include <algorithm>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// Takes conjunctions of this level or later ones apart, down to signals that are none. Each comes once.
struct Conjuncts {
  Conjuncts(const WideAig& graph, Signals roots, Level first_level) {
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

  std::vector<Signal> leaves;
  /// The gates that were taken apart, each after those that it reads.
  std::vector<Signal> gates;
};

}  // namespace qwitness
