#include "witness/optimise/network/network.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/stopping.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/network/node_set.hpp"

namespace qwitness {
namespace {

std::uint64_t fanin_key(Signal a, Signal b) {
  return pair_key(index(std::max(a, b)), index(std::min(a, b)));
}

}  // namespace

void Network::update_depth(Node gate) {
  const auto [a, b] = fanins(gate);
  nodes_[gate].depth = 1 + std::max(depth(a.node()), depth(b.node()));
}

void Network::add_output(Signal signal) {
  outputs_.push_back(signal);
  ++nodes_[journal_.current(signal).node()].references;
}

void Network::truncate_outputs(std::size_t count) {
  for (; outputs_.size() > count; outputs_.pop_back())
    --nodes_[output(outputs_.size() - 1).node()].references;
}

std::optional<Signal> Network::find_and(Signal a, Signal b) const {
  if (a < b) std::swap(a, b);
  if (b == always_false || a == ~b) return always_false;
  if (b == always_true || a == b) return a;
  const std::uint32_t gate = by_fanins_.find(fanin_key(a, b));
  if (gate == HashIndex::missing) return std::nullopt;
  return Signal(Node{gate});
}

Signal Network::create_and(Signal a, Signal b) {
  const std::optional<Signal> found = find_and(a, b);
  return found ? *found : copy_gate(a, b);
}

Signal Network::copy_gate(Signal a, Signal b) {
  stopping_point();
  const Node gate = journal_.add_gate({a, b});
  nodes_.emplace_back();
  a = journal_.current(a);
  b = journal_.current(b);
  if (const std::optional<Signal> equal = find_and(a, b)) {
    journal_.add_step({gate, *equal, /*is_by_sat=*/false}, std::array{equal->node(), gate});
  } else {
    ++nodes_[a.node()].references;
    ++nodes_[b.node()].references;
    attach(gate, a, b);
  }
  return Signal(gate);
}

/// Neither this nor `detach` counts references, since those move as soon as a gate is replaced.
void Network::attach(Node gate, Signal a, Signal b) {
  nodes_[gate].fanins = {a, b};
  for (const Edge side : {0U, 1U}) {
    const Edge edge = 2 * index(gate) + side;
    const Edge next = std::exchange(nodes_[fanins(gate)[side].node()].first_fanout, edge);
    link(edge) = {no_edge, next};
    if (next != no_edge) link(next).previous = edge;
  }
  by_fanins_.insert(fanin_key(a, b), index(gate));
  update_depth(gate);
}

/// Gives what has become of the gate's fanins.
std::array<Signal, 2> Network::detach(Node gate) {
  assert(is_live_gate(gate));
  const auto [a, b] = fanins(gate);
  for (const Edge side : {0U, 1U}) {
    const auto [previous, next] = link(2 * index(gate) + side);
    (previous == no_edge ? nodes_[fanins(gate)[side].node()].first_fanout : link(previous).next) = next;
    if (next != no_edge) link(next).previous = previous;
  }
  by_fanins_.take(fanin_key(a, b));
  nodes_[gate].fanins = {};
  return {journal_.current(a), journal_.current(b)};
}

void Network::replace(Node gate, Signal replacement, std::span<const Node> window) {
  retire({gate, replacement, /*is_by_sat=*/false}, window, detach(gate));
  update_fanouts();
}

void Network::replace_by_sat(Node gate, Signal replacement) {
  retire({gate, replacement, /*is_by_sat=*/true}, {}, detach(gate));
  update_fanouts();
}

/// The gate has been detached from these fanins.
void Network::retire(const Journal::Step& step, std::span<const Node> window, std::array<Signal, 2> fanins) {
  assert(step.gate != step.replacement.node());
  journal_.add_step(step, window);
  nodes_[step.replacement.node()].references += std::exchange(nodes_[step.gate].references, 0);
  retired_.push_back(step.gate);
  for (const Signal fanin : fanins) --nodes_[fanin.node()].references;
  for (const Signal fanin : fanins) remove_if_unread(fanin.node());
}

void Network::update_fanouts() {
  while (!retired_.empty()) {
    const Edge edge = nodes_[retired_.back()].first_fanout;
    if (edge == no_edge) {
      retired_.pop_back();
      continue;
    }
    const Node fanout{edge / 2};
    const auto [a, b] = detach(fanout);
    if (const std::optional<Signal> equal = find_and(a, b)) {
      retire({fanout, *equal, /*is_by_sat=*/false}, std::array{equal->node(), fanout}, {a, b});
    } else {
      attach(fanout, a, b);
    }
  }
}

void Network::remove_if_unread(Node node) {
  const auto is_unread = [&](Node some) { return is_live_gate(some) && reference_count(some) == 0; };
  if (is_unread(node)) stack_.push_back(node);
  while (!stack_.empty()) {
    const Node gate = stack_.back();
    stack_.pop_back();
    for (const Signal fanin : detach(gate)) {
      --nodes_[fanin.node()].references;
      if (is_unread(fanin.node())) stack_.push_back(fanin.node());
    }
  }
}

void Network::remove_unread_gates(Node first) {
  for (const Node node : KeyRange<Node>{first, static_cast<Node>(node_count())}) remove_if_unread(node);
}

std::vector<Node> Network::sort_gates() {
  const NodeSet no_leaves;
  NodeSet gates;
  for (std::size_t i = 0; i < output_count(); ++i) collect_cone(output(i).node(), no_leaves, gates);
  for (const Node gate : gates.nodes()) update_depth(gate);
  return gates.nodes();
}

void Network::collect_cone(Node root, const NodeSet& leaves, NodeSet& cone) const {
  const auto is_missing = [&](Node node) {
    return is_gate(node) && !leaves.contains(node) && !cone.contains(node);
  };
  if (is_missing(root)) stack_.push_back(root);
  while (!stack_.empty()) {
    const auto [a, b] = fanins(stack_.back());
    if (is_missing(a.node())) {
      stack_.push_back(a.node());
    } else if (is_missing(b.node())) {
      stack_.push_back(b.node());
    } else {
      cone.insert(stack_.back());
      stack_.pop_back();
    }
  }
}

}  // namespace qwitness
