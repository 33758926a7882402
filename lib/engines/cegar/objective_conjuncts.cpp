#include "engines/cegar/objective_conjuncts.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"

namespace qwitness {
namespace {

/// For each signal, the first quantifier level whose literals, with the earlier ones, may make it false.
KeyedVector<Signal, QuantifierLevel> first_falsifying_levels(const WideAig& graph) {
  KeyedVector<Signal, QuantifierLevel> levels(2 * graph.node_count());
  for (std::size_t node = 0; node < graph.node_count(); ++node) {
    const Signal signal(static_cast<Node>(node));
    levels[signal] = graph.level(signal);
    levels[~signal] = graph.is_gate(signal) ? 0 : graph.level(signal);
    // A conjunction falls with its first operand, and a disjunction with its last.
    for (const Signal operand : graph.operands(signal)) {
      levels[signal] = std::min(levels[signal], levels[operand]);
      levels[~signal] = std::max(levels[~signal], levels[~operand]);
    }
  }
  return levels;
}

}  // namespace

ObjectiveConjuncts::ObjectiveConjuncts(const WideAig& graph, Signal objective)
    : graph_(graph), conjuncts_(Conjuncts(graph, std::array{objective}, /*first_level=*/1).leaves) {
  const KeyedVector<Signal, QuantifierLevel> levels = first_falsifying_levels(graph);
  for (std::uint32_t i = 0; i < conjuncts_.size(); ++i) waiting_.emplace_back(levels[conjuncts_[i]], i);
  std::ranges::sort(waiting_, std::greater());
}

std::vector<Signal> ObjectiveConjuncts::constraining(QuantifierLevel level) {
  std::erase_if(current_, [&](std::uint32_t i) { return graph_.level(conjuncts_[i]) + 2 <= level; });
  for (; !waiting_.empty() && waiting_.back().first <= level; waiting_.pop_back())
    current_.push_back(waiting_.back().second);
  std::ranges::sort(current_);
  std::vector<Signal> conjuncts;
  conjuncts.reserve(current_.size());
  for (const std::uint32_t i : current_) conjuncts.push_back(conjuncts_[i]);
  return conjuncts;
}

}  // namespace qwitness
