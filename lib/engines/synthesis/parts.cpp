#include "engines/synthesis/parts.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "engines/synthesis/responses.hpp"

namespace qwitness {

std::vector<Part> parts_of(WideAig& graph, Signal matrix, QuantifierLevel level) {
  std::vector<Signal> conjuncts = Conjuncts(graph, std::array{matrix}, /*first_level=*/1).leaves;
  std::ranges::sort(conjuncts);
  const std::vector<Signal> cone = cone_of(graph, conjuncts, level);
  // A union-find forest, in which each gate is joined with the operands that read outputs.
  NodeMap<Node> parents(graph.node_count());
  const auto root_of = [&](Signal signal) {
    Node node = signal.node();
    while (parents[node] != node) node = parents[node] = parents[parents[node]];
    return node;
  };
  for (const Signal signal : cone) {
    parents[signal.node()] = signal.node();
    for (const Signal operand : graph.operands(signal)) {
      if (graph.level(operand) >= level) parents[root_of(operand)] = signal.node();
    }
  }

  std::vector<Part> parts;
  for (const Signal conjunct : conjuncts) {
    if (graph.level(conjunct) < level) parts.push_back({{conjunct}});
  }
  HashIndex positions;
  const auto part_of = [&](Signal signal) -> Part& {
    const std::size_t position =
        positions.insert(index(root_of(signal)), static_cast<std::uint32_t>(parts.size()));
    return position == parts.size() ? parts.emplace_back() : parts[position];
  };
  for (const Signal conjunct : conjuncts) {
    if (graph.level(conjunct) >= level) part_of(conjunct).conjuncts.push_back(conjunct);
  }
  for (const Signal signal : cone) {
    if (!graph.is_gate(signal)) part_of(signal).outputs.push_back(signal);
  }
  for (Part& part : parts) part.holds = graph.create_and(part.conjuncts);
  return parts;
}

}  // namespace qwitness
