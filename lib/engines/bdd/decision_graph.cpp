#include "engines/bdd/decision_graph.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/stopping.hpp"

namespace qwitness {

DecisionGraph::DecisionGraph(const BddManager& manager, std::span<const Bdd> conjuncts) {
  std::vector<Bdd> sorted(conjuncts.begin(), conjuncts.end());
  std::ranges::sort(sorted, {}, [&](Bdd bdd) { return std::pair(manager.position(bdd), bdd); });
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  for (const Bdd conjunct : sorted) {
    stopping_point();
    HashIndex vertices;
    const auto vertex_of = [&](Bdd bdd) {
      limits::require(size(), limits::count, "BDD nodes");
      const Vertex vertex{vertices.insert(index(bdd), static_cast<std::uint32_t>(size()))};
      if (index(vertex) < size()) return vertex;
      entries_.push_back({bdd == true_bdd ? position_of_true : manager.position(bdd)});
      functions_.push_back(bdd);
      return vertex;
    };
    roots_.push_back(vertex_of(conjunct));
    for (Vertex next = roots_.back(); index(next) < size(); next = Vertex{index(next) + 1}) {
      if (is_constant(next)) continue;
      const Vertex low = vertex_of(manager.low_branch(function(next), position(next)));
      const Vertex high = vertex_of(manager.high_branch(function(next), position(next)));
      entries_[next].children = {low, high};
    }
  }
}

}  // namespace qwitness
