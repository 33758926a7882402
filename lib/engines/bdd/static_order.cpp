#include "engines/bdd/static_order.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {
namespace {

/// Where the nodes of the graph lie on a line.
using Places = NodeMap<double>;

/// The nodes that the conjuncts of the matrix read. The gates that conjoin them are left out, since they
/// connect everything.
struct MatrixCone {
  explicit MatrixCone(const CircuitQbf& qbf)
      : graph(qbf.graph()),
        conjuncts(Conjuncts(graph, std::array{qbf.objective(Player::Exists)}, /*first_level=*/1).leaves),
        nodes(cone_of(graph, conjuncts, /*first_level=*/1)) {}

  /// How many passes over the cone to make, if each costs so much for an edge. A large cone gets fewer than
  /// the most, so that the engine starts within a fixed number of ticks.
  std::uint64_t pay_for_rounds(std::uint64_t most_rounds, std::uint64_t ticks_per_edge,
                               std::uint64_t& ticks) const {
    constexpr std::uint64_t budget = 30'000'000;
    const std::uint64_t per_round = ticks_per_edge * (graph.edge_count() + 1);
    const std::uint64_t rounds = std::clamp<std::uint64_t>(budget / per_round, 1, most_rounds);
    ticks += rounds * per_round;
    return rounds;
  }

  const WideAig& graph;
  std::vector<Signal> conjuncts;
  std::vector<Signal> nodes;
};

/// For each node, a weighted mean of the places that pull on it.
class Pulls {
 public:
  explicit Pulls(const WideAig& graph) : pulls_(graph.node_count()) {}

  void add(Signal on, double place, double weight) {
    pulls_[on.node()].first += place * weight;
    pulls_[on.node()].second += weight;
  }
  /// Whether anything has pulled on the node. It has then moved to the mean.
  bool move(Signal signal, Places& places) {
    const auto [sum, weight] = std::exchange(pulls_[signal.node()], {});
    if (weight > 0) places[signal.node()] = sum / weight;
    return weight > 0;
  }

 private:
  NodeMap<std::pair<double, double>> pulls_;
};

void sort_by_place(std::vector<Signal>& signals, const Places& places) {
  std::ranges::stable_sort(signals, {}, [&](Signal signal) { return places[signal.node()]; });
}

std::vector<Var> variables_by_place(const CircuitQbf& qbf, const Places& places) {
  std::vector<Signal> inputs;
  for (QuantifierLevel level = 1; level <= qbf.last_level(); ++level)
    inputs.insert(inputs.end(), qbf.variables(level).begin(), qbf.variables(level).end());
  sort_by_place(inputs, places);
  std::vector<Var> order;
  order.reserve(inputs.size());
  for (const Signal input : inputs) order.push_back(literal_of_input(input).var());
  return order;
}

/// Numbers the nodes as a depth-first search leaves them.
Places depth_first_places(const MatrixCone& cone) {
  const WideAig& graph = cone.graph;
  NodeMap<std::uint32_t> depths(graph.node_count());
  for (const Signal gate : cone.nodes) {
    for (const Signal operand : graph.operands(gate))
      depths[gate.node()] = std::max(depths[gate.node()], depths[operand.node()] + 1);
  }
  // A node comes up twice: first to list its operands, and again once they have their places.
  std::vector<std::pair<Signal, bool>> pending;
  const auto push_deepest_last = [&](Signals signals) {
    std::vector<Signal> sorted(signals.rbegin(), signals.rend());
    std::ranges::stable_sort(sorted, {}, [&](Signal signal) { return depths[signal.node()]; });
    for (const Signal signal : sorted) pending.emplace_back(signal, false);
  };
  Places places(graph.node_count());
  NodeMap<std::uint8_t> is_seen(graph.node_count());
  double next_place = 0;
  for (push_deepest_last(cone.conjuncts); !pending.empty();) {
    const auto [signal, has_operands] = pending.back();
    pending.pop_back();
    if (has_operands) {
      places[signal.node()] = next_place++;
    } else if (std::exchange(is_seen[signal.node()], 1) == 0) {
      pending.emplace_back(signal, true);
      push_deepest_last(graph.operands(signal));
    }
  }
  return places;
}

}  // namespace

std::vector<Var> order_by_structure(const CircuitQbf& qbf, std::uint64_t& ticks) {
  const MatrixCone cone(qbf);
  Places places = depth_first_places(cone);
  std::vector<Signal> line = cone.nodes;
  Pulls pulls(cone.graph);
  // In a round of FORCE, a gate and its operands are pulled to their centre of gravity, the less the more
  // they are. Then all nodes are spread out evenly again.
  for (auto rounds = cone.pay_for_rounds(/*most_rounds=*/100, /*ticks_per_edge=*/10, ticks); rounds-- > 0;) {
    stopping_point();
    for (const Signal gate : cone.nodes) {
      if (!cone.graph.is_gate(gate)) continue;
      const Signals operands = cone.graph.operands(gate);
      const double weight = 1 / static_cast<double>(operands.size() + 1);
      double centre = weight * places[gate.node()];
      for (const Signal operand : operands) centre += weight * places[operand.node()];
      pulls.add(gate, centre, weight);
      for (const Signal operand : operands) pulls.add(operand, centre, weight);
    }
    for (const Signal signal : line) pulls.move(signal, places);
    sort_by_place(line, places);
    for (std::size_t i = 0; i < line.size(); ++i) places[line[i].node()] = static_cast<double>(i);
  }
  // The variables that the search has met first go to the bottom. A gate then mostly adds nodes on top of its
  // deepest operand, and shares all of that operand's.
  std::vector<Var> order = variables_by_place(qbf, places);
  std::ranges::reverse(order);
  return order;
}

std::vector<Var> order_by_prefix(const CircuitQbf& qbf, QuantifierLevel first_free, std::uint64_t& ticks) {
  const MatrixCone cone(qbf);
  const WideAig& graph = cone.graph;
  enum class Role : std::uint8_t { Unplaced, Placed, Fixed, OnTop };
  NodeMap<Role> roles(graph.node_count());
  Places places(graph.node_count());
  for (QuantifierLevel level = 1; level <= qbf.last_level(); ++level) {
    if (level >= first_free && qbf.player(level) == Player::Exists) continue;
    for (const Signal input : qbf.variables(level)) {
      roles[input.node()] = level < first_free ? Role::Fixed : Role::OnTop;
      places[input.node()] = level < first_free ? index(input.node()) : -1.0;
    }
  }
  NodeMap<double> degrees(graph.node_count());
  for (const Signal gate : cone.nodes) {
    degrees[gate.node()] += static_cast<double>(graph.operands(gate).size());
    for (const Signal operand : graph.operands(gate)) ++degrees[operand.node()];
  }
  // Barycentric placement (Tutte 1963): each free node moves to the mean of its neighbours. An edge at a node
  // with many others says little about where either end belongs, and so weighs less.
  Pulls pulls(graph);
  const auto pull = [&](Signal on, Signal towards) {
    if (roles[towards.node()] == Role::Placed || roles[towards.node()] == Role::Fixed)
      pulls.add(on, places[towards.node()], 1 / (degrees[on.node()] * degrees[towards.node()]));
  };
  for (auto rounds = cone.pay_for_rounds(/*most_rounds=*/30, /*ticks_per_edge=*/4, ticks); rounds-- > 0;) {
    stopping_point();
    for (const Signal gate : cone.nodes) {
      for (const Signal operand : graph.operands(gate)) {
        pull(gate, operand);
        pull(operand, gate);
      }
    }
    for (const Signal signal : cone.nodes) {
      Role& role = roles[signal.node()];
      if ((role == Role::Unplaced || role == Role::Placed) && pulls.move(signal, places)) role = Role::Placed;
    }
  }
  return variables_by_place(qbf, places);
}

}  // namespace qwitness
