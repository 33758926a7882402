#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

/// The conjunction of any number of signals, as a balanced tree of AND gates. So unit propagation carries a
/// value between the root and one of n leaves through log n gates. For a disjunction, negate all signals.
///
/// Positions are those of a binary heap: the root is at 1, position p has the children 2p and 2p + 1, and the
/// leaves are at n to 2n - 1. Folding may make the signal of an inner position equal to that of a child.
///
/// The shape depends only on the number of leaves, so two similar lists share few gates. Where that matters,
/// as for the millions of clauses of a resolution proof, `OrTrees` shapes a tree by its variables.
class AndTree {
 public:
  /// The graph is an `Aig`, or has its `create_and`.
  template <class Graph>
  AndTree(Graph& aig, Signals leaves) : signals_(2 * leaves.size()) {
    std::ranges::copy(leaves, signals_.begin() + std::ssize(leaves));
    for (std::size_t position = leaves.size(); position-- > 1;)
      signals_[position] = aig.create_and(signals_[2 * position], signals_[2 * position + 1]);
  }

  std::size_t leaf_count() const { return signals_.size() / 2; }
  Signal root() const { return signals_.empty() ? always_true : signals_[1]; }
  Signals leaves() const { return Signals(signals_).last(leaf_count()); }
  Signal operator[](std::size_t position) const { return signals_[position]; }

 private:
  std::vector<Signal> signals_;
};

}  // namespace qwitness
