#include "engines/bdd/miniscoping.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {
namespace {

/// Stands for the conjunction of all conjuncts, and comes after all nodes.
constexpr Node whole_matrix{UINT32_MAX};

/// The nearest gate that is or dominates both (Cooper, Harvey and Kennedy 2001). A gate comes after the nodes
/// that it dominates. A long walk is cut short, since the whole matrix is always right, and the time stays
/// linear.
Node common_dominator(Node a, Node b, const NodeMap<std::optional<Node>>& dominators, std::uint64_t& ticks) {
  constexpr int most_steps = 200;
  for (int steps = 0; a != b; ++steps, ++ticks) {
    if (b < a) std::swap(a, b);
    if (b == whole_matrix || steps == most_steps) return whole_matrix;
    a = dominators[a].value();
  }
  return a;
}

}  // namespace

FlatLists<Var> find_scopes(const CircuitQbf& qbf, Signals conjuncts, Signals cone, std::uint64_t& ticks) {
  const WideAig& graph = qbf.graph();
  NodeMap<std::optional<Node>> dominators(graph.node_count());
  KeyedVector<Signal, std::uint8_t> is_read(2 * graph.node_count());
  for (const Signal conjunct : conjuncts) {
    dominators[conjunct.node()] = whole_matrix;
    is_read[conjunct] = 1;
  }
  // A gate of both polarities is no scope, so its operands take its own dominator in its place.
  for (std::size_t i = cone.size(); i-- > 0;) {
    const Signal gate = cone[i];
    const Node above =
        is_read[gate] != 0 && is_read[~gate] != 0 ? dominators[gate.node()].value() : gate.node();
    for (const Signal operand : graph.operands(gate)) {
      is_read[operand] |= is_read[gate];
      is_read[~operand] |= is_read[~gate];
      std::optional<Node>& dominator = dominators[operand.node()];
      dominator = dominator ? common_dominator(*dominator, above, dominators, ticks) : above;
    }
  }
  return FlatLists<Var>::grouped(is_read.size(), [&](auto emit) {
    if (qbf.player(qbf.last_level()) != Player::Exists) return;
    for (const Signal input : qbf.variables(qbf.last_level())) {
      const Node scope = dominators[input.node()].value_or(whole_matrix);
      if (scope != whole_matrix)
        emit(index(Signal(scope, is_read[Signal(scope)] == 0)), literal_of_input(input).var());
    }
  });
}

}  // namespace qwitness
