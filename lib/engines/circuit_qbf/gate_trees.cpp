#include "engines/circuit_qbf/gate_trees.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

GateTrees::GateTrees(const WideAig& graph, std::size_t input_count)
    : graph_(graph), built_(graph.node_count()) {
  for (std::size_t input = 0; input < input_count; ++input)
    replace_input(Aig::input(input), Aig::input(input));
}

Signal GateTrees::build(Signal signal, Aig& aig) {
  const auto is_missing = [&](Signal one) {
    return graph_.is_gate(one) && built_[one.node()].tree == no_tree;
  };
  if (!is_missing(signal)) return (*this)(signal);
  std::vector<Signal> pending{signal};
  while (!pending.empty()) {
    const Signal gate = pending.back();
    const Signals operands = graph_.operands(gate);
    const std::size_t before = pending.size();
    if (is_missing(gate)) std::ranges::copy_if(operands, std::back_inserter(pending), is_missing);
    if (pending.size() > before) continue;
    pending.pop_back();
    if (!is_missing(gate)) continue;
    const std::size_t tree = nodes_.size();
    nodes_.resize(tree + operands.size());
    for (const Signal operand : operands) nodes_.push_back((*this)(operand));
    for (std::size_t node = operands.size(); node-- > 1;)
      nodes_[tree + node] = aig.create_and(nodes_[tree + 2 * node], nodes_[tree + 2 * node + 1]);
    built_[gate.node()] = {nodes_[tree + 1], tree};
  }
  return (*this)(signal);
}

Signals GateTrees::tree(const Hint& hint) const {
  const Node gate{hint.position};
  return Signals(nodes_).subspan(built_[gate].tree, 2 * graph_.operands(Signal(gate)).size());
}

void GateTrees::Prover::prepare(const Hint& hint) {
  const Signals tree = trees_.tree(hint);
  const std::size_t width = tree.size() / 2;
  if (width == 2 || hint.kind == Hint::Kind::Spread) return;
  const std::size_t own = hint.kind == Hint::Kind::Gather ? 1 : width + hint.place;
  std::optional<ClauseId>& id = ids_[trees_.built_[Node{hint.position}].tree + own];
  if (id) return;
  if (hint.kind == Hint::Kind::Gather) {
    writer_.claim(tree[1]);
    for (const Signal operand : tree.subspan(width)) writer_.claim(~operand);
    for (std::size_t node = width; node-- > 1;) writer_.offer_gate(tree[node]);
  } else {
    writer_.claim(~tree[1]);
    writer_.claim(tree[own]);
    for (std::size_t node = own / 2; node > 0; node /= 2) writer_.offer_gate(tree[node]);
  }
  id = writer_.conclude();
}

void GateTrees::Prover::offer(const Hint& hint) {
  const Signals tree = trees_.tree(hint);
  const std::size_t width = tree.size() / 2;
  const std::size_t first = trees_.built_[Node{hint.position}].tree;
  if (width == 2 || hint.kind == Hint::Kind::Spread) {
    for (std::size_t node = 1; node < width; ++node) writer_.offer_gate(tree[node]);
  } else if (hint.kind == Hint::Kind::Operand) {
    writer_.offer(*ids_[first + width + hint.place], ~tree[1], tree[width + hint.place]);
  } else {
    clause_ = {tree[1]};
    for (const Signal operand : tree.subspan(width)) clause_.push_back(~operand);
    writer_.offer(*ids_[first + 1], clause_);
  }
}

}  // namespace qwitness
