#include "engines/bdd/reach_signals.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/decision_graph.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

ReachSignals::ReachSignals(const DecisionGraph& decisions, const std::vector<Var>& order, Player winner,
                           std::span<const Hint> root_lemmas, WideAig& graph, BddLemmas& bdds,
                           Derivation& lemmas)
    : decisions_(decisions),
      winner_(winner),
      graph_(graph),
      stages_(decisions.size()),
      edges_(decisions.size()) {
  // The *side* of a vertex is the further literal of its invariants.
  KeyedVector<Vertex, Signal> sides(decisions.size());
  for (std::size_t i = 0; i < decisions.roots().size(); ++i) {
    const Vertex root = decisions.roots()[i];
    stages_[root] = {{.by = 0, .signal = always_true}};
    if (winner == Player::Forall) stages_[root].front().invariant = root_lemmas[i];
    if (winner == Player::Exists) sides[root] = bdds.signal(decisions.function(root));
  }
  const auto by_position = FlatLists<Vertex>::grouped(order.size(), [&](auto emit) {
    for (const Vertex vertex : KeyRange<Vertex>{Vertex{0}, static_cast<Vertex>(decisions.size())}) {
      if (!decisions.is_constant(vertex)) emit(decisions.position(vertex), vertex);
    }
  });
  std::vector<Edge> edges;
  for (BddPosition position = 0; position < order.size(); ++position) {
    edges.clear();
    for (const Vertex parent : by_position[position]) {
      bdds.signal(claim_of(parent));
      for (const bool value : {false, true}) {
        const Vertex child = decisions.branch(parent, position, value);
        sides[child] = sides[parent];
        const Stage& last = stages_[parent].back();
        const Signal edge = graph.create_and({last.signal, input_of(Lit(order[position], !value))});
        Hints hints{binary_clauses(graph, edge), last.invariant};
        bdds.cite_branch(claim_of(parent), value, hints);
        edges.push_back({child, parent, value, edge,
                         lemmas.add({sides[child], ~edge, bdds.signal(claim_of(child))}, hints)});
      }
    }
    std::ranges::stable_sort(edges, {}, &Edge::child);
    for (auto first = edges.begin(); first != edges.end();) {
      const auto end = std::ranges::upper_bound(first, edges.end(), first->child, {}, &Edge::child);
      add_stage(std::span(&*first, static_cast<std::size_t>(end - first)),
                bdds.signal(claim_of(first->child)), sides[first->child], lemmas);
      first = end;
    }
  }
}

void ReachSignals::add_stage(std::span<const Edge> edges, Signal claim, Signal side, Derivation& lemmas) {
  std::vector<Stage>& stages = stages_[edges.front().child];
  const Stage previous = stages.empty() ? Stage{0, always_false} : stages.back();
  std::vector<Signal> negated{~previous.signal};
  Hints hints{previous.invariant};
  for (const Edge& edge : edges) {
    negated.push_back(~edge.signal);
    hints.push_back(edge.invariant);
  }
  const Signal stage = ~graph_.create_and(negated);
  hints.push_back(long_clause(graph_, stage));
  const bool is_one_edge = stage == edges.front().signal;
  stages.push_back({decisions_.position(edges.front().parent) + 1, stage,
                    binary_clause(graph_, stage, ~previous.signal),
                    is_one_edge ? edges.front().invariant : lemmas.add({side, ~stage, claim}, hints)});
  for (const Edge& edge : edges)
    edges_[edge.parent][edge.value ? 1 : 0] = {long_clause(graph_, edge.signal),
                                               binary_clause(graph_, stage, ~edge.signal)};
}

std::size_t ReachSignals::stage_by(Vertex vertex, BddPosition by) const {
  const std::vector<Stage>& stages = stages_[vertex];
  assert(stages.front().by <= by);
  return static_cast<std::size_t>(std::ranges::upper_bound(stages, by, {}, &Stage::by) - stages.begin()) - 1;
}

void ReachSignals::cite_path(Vertex vertex, BddPosition from, std::span<const Decision> path, BddPosition to,
                             Hints& hints) const {
  const auto wait_until = [&](BddPosition end) {
    const std::vector<Stage>& stages = stages_[vertex];
    for (std::size_t i = stage_by(vertex, from) + 1; i < stages.size() && stages[i].by <= end; ++i)
      hints.push_back(stages[i].from_previous);
  };
  for (const auto [position, value] : path) {
    if (decisions_.position(vertex) != position) continue;
    wait_until(position);
    for (const Hint hint : edges_[vertex][value ? 1 : 0]) {
      if (hint.exists()) hints.push_back(hint);
    }
    vertex = decisions_.branch(vertex, position, value);
    from = position + 1;
  }
  wait_until(to);
}

void ReachSignals::cite_dead_end(Vertex vertex, bool value, Hints& hints) const {
  const BddPosition position = decisions_.position(vertex);
  const auto [into_edge, into_stage] = edges_[vertex][value ? 1 : 0];
  hints.insert(hints.end(),
               {invariant(decisions_.branch(vertex, position, value), position + 1), into_stage, into_edge});
}

}  // namespace qwitness
