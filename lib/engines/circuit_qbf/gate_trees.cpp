#include "engines/circuit_qbf/gate_trees.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

GateTrees::GateTrees(const WideAig& graph, Aig& aig, Derivation& derivation)
    : graph_(graph),
      aig_(aig),
      derivation_(derivation),
      copies_(graph.node_count()),
      binary_clauses_(graph.edge_count()) {
  for (std::uint32_t node = 0; node <= aig.input_count(); ++node)
    copies_[Node{node}].signal = Signal(Node{node});
}

Signal GateTrees::build(Signal signal) {
  const auto is_missing = [&](Signal one) { return !copies_[one.node()].signal; };
  if (!is_missing(signal)) return copy_of(signal);
  std::vector<Signal> pending{signal};
  std::vector<Signal> leaves;
  while (!pending.empty()) {
    const Signal gate = pending.back();
    const std::size_t waiting = pending.size();
    if (is_missing(gate))
      std::ranges::copy_if(graph_.operands(gate), std::back_inserter(pending), is_missing);
    if (pending.size() > waiting) continue;
    pending.pop_back();
    if (!is_missing(gate)) continue;
    leaves.clear();
    for (const Signal operand : graph_.operands(gate)) leaves.push_back(copy_of(operand));
    Copy& copy = copies_[gate.node()];
    copy.tree = static_cast<std::uint32_t>(trees_.size());
    copy.signal =
        is_binary(gate) ? aig_.create_and(leaves[0], leaves[1]) : trees_.emplace_back(aig_, leaves).root();
  }
  return copy_of(signal);
}

void GateTrees::cite(Hint hint, Hints& hints) {
  if (hint.kind() == Hint::Kind::BinaryClause) {
    Hint& lemma = binary_clauses_[hint.position()];
    if (!lemma.exists()) lemma = prove_binary_clause(hint.position());
    return hints.push_back(lemma);
  }
  const Signal gate = hint.signal();
  const Signal root = build(gate);
  if (is_binary(gate)) return hints.push_back(Hint::gate(root));
  if (hint.kind() == Hint::Kind::Gate) return cite_downward(tree_of(gate), hints);
  Hint& lemma = copies_[gate.node()].long_clause;
  if (!lemma.exists()) lemma = prove_long_clause(gate);
  hints.push_back(lemma);
}

Hint GateTrees::prove_long_clause(Signal gate) {
  const AndTree& tree = tree_of(gate);
  std::vector<Signal> clause{tree.root()};
  for (const Signal leaf : tree.leaves()) clause.push_back(~leaf);
  Hints hints;
  cite_upward(tree, hints);
  return derivation_.add(clause, hints);
}

Hint GateTrees::prove_binary_clause(std::size_t edge) {
  const Signal gate = graph_.gate_of_edge(edge);
  const Signal root = build(gate);
  if (is_binary(gate)) return Hint::gate(root);
  const std::size_t leaf = edge - graph_.first_edge(gate);
  Hints hints;
  cite_path(tree_of(gate), leaf, hints);
  return derivation_.add({~root, tree_of(gate).leaves()[leaf]}, hints);
}

}  // namespace qwitness
