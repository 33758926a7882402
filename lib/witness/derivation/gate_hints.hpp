#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

// Hints that cite the Tseitin clauses of gates, in an order in which unit propagation gets through them. Each
// `cite_` function appends to `hints`. An `AndTree` is a conjunction as a balanced tree of binary gates,
// numbered as a heap: the root is at position 1, the children of p at 2p and 2p + 1, and the leaves from
// `leaf_count()` on.

/// Carries values from the leaves of the tree to its root.
inline void cite_upward(const AndTree& tree, Hints& hints) {
  for (std::size_t position = tree.leaf_count(); position-- > 1;) hints.push_back(Hint::gate(tree[position]));
}

/// Carries the root's truth to every leaf, or its falsity to the one leaf that is not true.
inline void cite_downward(const AndTree& tree, Hints& hints) {
  for (std::size_t position = 1; position < tree.leaf_count(); ++position)
    hints.push_back(Hint::gate(tree[position]));
}

/// Carries the root's truth to one leaf. The leaves count from 0.
inline void cite_path(const AndTree& tree, std::size_t leaf, Hints& hints) {
  const auto first = std::ssize(hints);
  for (std::size_t position = (tree.leaf_count() + leaf) / 2; position > 0; position /= 2)
    hints.push_back(Hint::gate(tree[position]));
  std::reverse(hints.begin() + first, hints.end());
}

/// The gates that carry a value between a result of `Aig::create_ite` and the branch that its condition
/// selects. That result is a gate over at most two others, and the value may have to go up or down.
inline std::array<Signal, 5> gates_of_ite(const Aig& aig, Signal ite) {
  if (!aig.is_gate(ite.node())) return {};
  const auto [left, right] = aig.operands(ite.node());
  return {left, right, ite, left, right};
}

inline void cite_ite(const Aig& aig, Signal ite, Hints& hints) {
  for (const Signal gate : gates_of_ite(aig, ite)) hints.push_back(Hint::gate(gate));
}

// The next three speak of the node g = a_1 & ... & a_n of a signal in a `WideAig`, and name no clause if that
// is no gate.

/// All clauses (-g, a_i). They serve only to carry the gate's truth to its operands.
inline Hint binary_clauses(const WideAig& graph, Signal gate) {
  return graph.is_gate(gate) ? Hint::gate(gate) : Hint::none();
}

/// The clause (-g, operand), if the gate has that operand.
inline Hint binary_clause(const WideAig& graph, Signal gate, Signal operand) {
  const Signals operands = graph.operands(gate);
  const auto found = std::lower_bound(operands.begin(), operands.end(), operand);
  if (found == operands.end() || *found != operand) return {};
  return {Hint::Kind::BinaryClause,
          graph.first_edge(gate) + static_cast<std::size_t>(found - operands.begin())};
}

/// The clause (g, -a_1, ..., -a_n).
inline Hint long_clause(const WideAig& graph, Signal gate) {
  return graph.is_gate(gate) ? Hint(Hint::Kind::LongClause, index(gate.node())) : Hint::none();
}

}  // namespace qwitness
