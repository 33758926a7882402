#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {

/// The conjunction of any number of signals, as a balanced tree of gates. So a value goes between the root
/// and one leaf by a few hints, however many leaves there are.
class Conjunction {
 public:
  Conjunction(Sketch& sketch, Signals leaves) : nodes_(2 * leaves.size()) {
    std::ranges::copy(leaves, nodes_.begin() + std::ssize(leaves));
    for (std::size_t node = leaves.size(); node-- > 1;)
      nodes_[node] = sketch.create_and(nodes_[2 * node], nodes_[2 * node + 1]);
  }

  Signal root() const { return nodes_.empty() ? always_true : nodes_[1]; }

  /// Carries values from the leaves to the root.
  void cite_upward(Premises& hints) const {
    for (std::size_t node = leaf_count(); node-- > 1;) hints.push_back(Premise::gate(nodes_[node]));
  }
  /// Carries the root's truth to every leaf, or its falsity to the one leaf that is not true.
  void cite_downward(Premises& hints) const {
    for (std::size_t node = 1; node < leaf_count(); ++node) hints.push_back(Premise::gate(nodes_[node]));
  }
  /// Carries the root's truth to one leaf.
  void cite_path(std::size_t leaf, Premises& hints) const {
    const std::size_t first = hints.size();
    for (std::size_t node = (leaf_count() + leaf) / 2; node > 0; node /= 2)
      hints.push_back(Premise::gate(nodes_[node]));
    std::reverse(hints.begin() + static_cast<std::ptrdiff_t>(first), hints.end());
  }

 private:
  std::size_t leaf_count() const { return nodes_.size() / 2; }

  /// As in a heap: the root is at 1, and the leaves come last.
  std::vector<Signal> nodes_;
};

}  // namespace qwitness
