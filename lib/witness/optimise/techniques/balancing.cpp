#include "witness/optimise/techniques/balancing.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {
namespace {

/// Whether a gate that has this fanin takes it into its supergate.
bool is_absorbed(const Network& network, Signal fanin) {
  return !fanin.negative() && network.is_gate(fanin.node()) && network.reference_count(fanin.node()) == 1;
}

bool is_root_of_supergate(const Network& network, Node gate) {
  bool is_inner = false;
  network.for_each_fanout(gate, [&](Node reader) {
    is_inner =
        is_absorbed(network, Signal(gate)) && std::ranges::count(network.fanins(reader), Signal(gate)) > 0;
    return false;
  });
  return !is_inner;
}

/// Sorted, and each once.
std::vector<Signal> leaves_of_supergate(const Network& network, Node root) {
  std::vector<Signal> leaves;
  std::vector<Node> pending{root};
  while (!pending.empty()) {
    const Node gate = pending.back();
    pending.pop_back();
    for (const Signal fanin : network.fanins(gate))
      is_absorbed(network, fanin) ? pending.push_back(fanin.node()) : leaves.push_back(fanin);
  }
  std::ranges::sort(leaves);
  leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
  return leaves;
}

/// A conjunction while it is being built as a subcircuit over the leaves of a supergate.
class Conjunction {
 public:
  Conjunction(const Network& network, Signals leaves) : network_(network), subcircuit_{leaves.size()} {
    for (std::size_t i = 0; i < leaves.size(); ++i)
      add_conjunct({leaves[i], Aig::input(i), network.depth(leaves[i].node())});
  }

  /// Replaces two conjuncts by the gate that the network has for them outside the supergate, again and again.
  void share_gates(const Replacer& replacer, WorkBudget& budget) {
    for (std::size_t i = 0; i < conjuncts_.size(); ++i) {
      const Signal signal = conjuncts_[i].in_network;
      // An input may have millions of fanouts. A pair is found from its other side too.
      int fanouts_left = 64;
      network_.for_each_fanout(signal.node(), [&](Node gate) {
        budget.spend(4);
        const auto [a, b] = network_.fanins(gate);
        const std::uint32_t partner = a == signal   ? position_of(b)
                                      : b == signal ? position_of(a)
                                                    : HashIndex::missing;
        if (conjuncts_[i].is_used) return false;
        if (partner == HashIndex::missing || replacer.mffc().contains(gate)) return --fanouts_left > 0;
        join(i, partner, Signal(gate));
        return false;
      });
    }
  }

  Subcircuit join_shallowest_first() && {
    using Entry = std::pair<std::uint32_t, Signal>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> by_depth;
    for (const Conjunct& conjunct : conjuncts_) {
      if (!conjunct.is_used) by_depth.emplace(conjunct.depth, conjunct.in_subcircuit);
    }
    while (by_depth.size() > 1) {
      const Signal first = by_depth.top().second;
      by_depth.pop();
      const auto [depth, second] = by_depth.top();
      by_depth.pop();
      by_depth.emplace(depth + 1, subcircuit_.add_and(first, second));
    }
    subcircuit_.output = by_depth.top().second;
    return std::move(subcircuit_);
  }

 private:
  struct Conjunct {
    Signal in_network;
    Signal in_subcircuit;
    std::uint32_t depth;
    /// It is an operand of another conjunct.
    bool is_used = false;
  };

  /// Only for a conjunct that is not used yet.
  std::uint32_t position_of(Signal signal) const {
    const std::uint32_t position = positions_.find(index(signal));
    return position == HashIndex::missing || conjuncts_[position].is_used ? HashIndex::missing : position;
  }

  void add_conjunct(const Conjunct& conjunct) {
    positions_.exchange(index(conjunct.in_network), static_cast<std::uint32_t>(conjuncts_.size()));
    conjuncts_.push_back(conjunct);
  }

  void join(std::size_t first, std::size_t second, Signal in_network) {
    Conjunct& a = conjuncts_[first];
    Conjunct& b = conjuncts_[second];
    a.is_used = b.is_used = true;
    add_conjunct(
        {in_network, subcircuit_.add_and(a.in_subcircuit, b.in_subcircuit), 1 + std::max(a.depth, b.depth)});
  }

  const Network& network_;
  Subcircuit subcircuit_;
  std::vector<Conjunct> conjuncts_;
  HashIndex positions_;
};

}  // namespace

void balance(Network& network, const PassOptions& options, WorkBudget& budget) {
  Replacer replacer(network, options, budget);
  const auto is_worth_balancing = [&](Node gate) {
    const auto [a, b] = network.fanins(gate);
    return (is_absorbed(network, a) || is_absorbed(network, b)) && is_root_of_supergate(network, gate);
  };
  std::vector<Node> cut;
  while (const std::optional<Node> root = replacer.next_root()) {
    if (!is_worth_balancing(*root)) continue;
    const std::vector<Signal> leaves = leaves_of_supergate(network, *root);
    cut.clear();
    for (const Signal leaf : leaves) cut.push_back(leaf.node());
    replacer.set_cut(cut);
    constexpr std::uint64_t ticks_per_leaf = 40;
    budget.spend(ticks_per_leaf * leaves.size());
    if (replacer.leaves().size() < leaves.size()) {
      // Some leaf occurs with both signs.
      replacer.propose({}, {});
    } else {
      Conjunction conjunction(network, leaves);
      replacer.propose(Conjunction(conjunction).join_shallowest_first(), leaves);
      conjunction.share_gates(replacer, budget);
      replacer.propose(std::move(conjunction).join_shallowest_first(), leaves);
    }
    replacer.take_best();
  }
}

}  // namespace qwitness
