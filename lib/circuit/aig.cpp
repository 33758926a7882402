#include "circuit/aig.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "core/stopping.hpp"

namespace qwitness {

Signal Aig::append(Operands operands) {
  limits::require(node_count(), limits::count - 1, "gates");
  operands_.push_back(operands);
  return Signal(static_cast<Node>(node_count() - 1));
}

Signal Aig::create_and(Signal a, Signal b) {
  stopping_point();
  if (a < b) std::swap(a, b);
  if (b == always_false || a == ~b) return always_false;
  if (b == always_true || a == b) return a;
  const auto fresh = static_cast<std::uint32_t>(node_count());
  const std::uint32_t node = gates_.insert(index(a), index(b), fresh);
  return node == fresh ? append({a, b}) : Signal(Node{node});
}

Signal Aig::create_ite(Signal condition, Signal if_true, Signal if_false) {
  if (if_true == if_false) return if_true;
  if (if_true == always_true) return create_or(condition, if_false);
  if (if_false == always_true) return create_or(~condition, if_true);
  const Signal first = create_and(condition, if_true);
  return create_or(first, create_and(~condition, if_false));
}

NodeMap<std::uint8_t> Aig::cone(std::span<const Signal> roots) const {
  NodeMap<std::uint8_t> read(node_count());
  for (const Signal root : roots) read[root.node()] = 1;
  for (std::size_t position = node_count() - 1; position > input_count_; --position) {
    const auto node = static_cast<Node>(position);
    if (read[node] == 0) continue;
    read[operands_[node].left.node()] = 1;
    read[operands_[node].right.node()] = 1;
  }
  return read;
}

NodeMap<std::uint32_t> Aig::depths() const {
  NodeMap<std::uint32_t> depths(node_count());
  for (const Node gate : gates())
    depths[gate] = 1 + std::max(depths[operands_[gate].left.node()], depths[operands_[gate].right.node()]);
  return depths;
}

}  // namespace qwitness
