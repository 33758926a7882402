#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

/// A set of nodes, in the order in which they were added. Clearing it costs only as much as it holds, so one
/// set can serve for millions of small windows of a large graph.
class NodeSet {
 public:
  bool contains(Node node) const { return index(node) < places_.size() && places_[node] != 0; }
  /// The node must be in the set. Positions count from 0.
  std::uint32_t position(Node node) const { return places_[node] - 1; }
  const std::vector<Node>& nodes() const { return nodes_; }
  std::size_t size() const { return nodes_.size(); }

  /// False if the node was in the set already.
  bool insert(Node node) {
    if (index(node) >= places_.size()) places_.resize(2 * std::size_t{index(node)} + 1);
    if (places_[node] != 0) return false;
    nodes_.push_back(node);
    places_[node] = static_cast<std::uint32_t>(nodes_.size());
    return true;
  }

  void clear() {
    for (const Node node : nodes_) places_[node] = 0;
    nodes_.clear();
  }

 private:
  std::vector<Node> nodes_;
  /// One more than the position, and 0 for a node that is not in the set.
  NodeMap<std::uint32_t> places_;
};

}  // namespace qwitness
