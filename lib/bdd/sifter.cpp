#include "bdd/sifter.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

/// Stands in the entry of the constant.
constexpr Var no_variable{UINT32_MAX};

constexpr std::uint64_t ticks_per_copied_node = 12;
constexpr std::uint64_t ticks_per_swap = 4;
constexpr std::uint64_t ticks_per_scanned_node = 1;
constexpr std::uint64_t ticks_per_rewritten_node = 14;

}  // namespace

Sifter::Sifter(BddManager& manager, std::span<const Bdd> roots, std::uint64_t& ticks)
    : ticks_(ticks), order_(manager.order()), nodes_{{no_variable, false_bdd, false_bdd, 0}} {
  if (!order_.empty()) positions_.resize(index(std::ranges::max(order_)) + 1);
  nodes_by_variable_.resize(positions_.size());
  for (const Var var : order_) positions_[var] = manager.position(var);
  // The copies of one variable's nodes are neighbours, since a swap reads them together.
  const std::vector<BddNode> reached = manager.nodes_of(roots);
  for (const BddNode node : reached) nodes_by_variable_[order_[manager.position(Bdd(node))]].push_back(node);
  KeyedVector<BddNode, BddNode> copies(manager.node_count());
  const auto refer_to_copy = [&](Bdd bdd) {
    ++nodes_[copies[bdd.node()]].references;
    return Bdd(copies[bdd.node()], bdd.is_complemented());
  };
  nodes_.reserve(reached.size() + 1);
  for (auto position = static_cast<BddPosition>(order_.size()); position-- > 0;) {
    for (BddNode& node : nodes_by_variable_[order_[position]]) {
      const Bdd low = refer_to_copy(manager.low_branch(Bdd(node), position));
      const Bdd high = refer_to_copy(manager.high_branch(Bdd(node), position));
      node = copies[node] = static_cast<BddNode>(nodes_.size());
      nodes_.push_back({order_[position], low, high, 0});
    }
  }
  for (const Bdd root : roots) roots_.push_back(refer_to_copy(root));
  node_count_ = reached.size();
  ticks_ += ticks_per_copied_node * node_count_;
}

std::vector<Var> Sifter::variables_by_width() const {
  std::vector<Var> variables = order_;
  std::erase_if(variables, [&](Var var) { return nodes_by_variable_[var].empty(); });
  std::ranges::stable_sort(variables, std::greater(),
                           [&](Var var) { return nodes_by_variable_[var].size(); });
  return variables;
}

void Sifter::sift(Var var) {
  const BddPosition start = positions_[var];
  const auto bottom = static_cast<BddPosition>(order_.size() - 1);
  BddPosition best = start;
  std::size_t least_nodes = node_count_;
  // The way to the first end is gone twice, so that is the nearer one.
  const BddPosition nearer = start < bottom - start ? 0 : bottom;
  explore(var, nearer, best, least_nodes);
  while (positions_[var] != start) step_towards(var, start);
  explore(var, bottom - nearer, best, least_nodes);
  while (positions_[var] != best) step_towards(var, best);
}

void Sifter::explore(Var var, BddPosition end, BddPosition& best, std::size_t& least_nodes) {
  // The usual bound on growth is a fifth. One of a fiftieth has found as good orders for adders, in less
  // time.
  constexpr std::size_t part_of_growth = 50;
  std::size_t least_on_the_way = node_count_;
  while (positions_[var] != end && node_count_ <= least_on_the_way + least_on_the_way / part_of_growth) {
    step_towards(var, end);
    least_on_the_way = std::min(least_on_the_way, node_count_);
    if (node_count_ < least_nodes) {
      least_nodes = node_count_;
      best = positions_[var];
    }
  }
}

void Sifter::step_towards(Var var, BddPosition end) {
  stopping_point();
  swap(positions_[var] < end ? positions_[var] : positions_[var] - 1);
}

Bdd Sifter::branch(Bdd bdd, Var var, bool value) const {
  const Entry& entry = nodes_[bdd.node()];
  return entry.var != var ? bdd : (value ? entry.high : entry.low) ^ bdd.is_complemented();
}

void Sifter::swap(BddPosition position) {
  const Var upper = order_[position];
  const Var lower = order_[position + 1];
  std::swap(order_[position], order_[position + 1]);
  std::swap(positions_[upper], positions_[lower]);
  std::vector<BddNode>& of_upper = nodes_by_variable_[upper];
  std::vector<BddNode>& of_lower = nodes_by_variable_[lower];
  ticks_ += ticks_per_swap;
  if (of_lower.empty()) return;
  ticks_ += ticks_per_scanned_node * of_upper.size();
  rewritten_.clear();
  std::erase_if(of_upper, [&](BddNode node) {
    const Entry& entry = nodes_[node];
    if (nodes_[entry.low.node()].var != lower && nodes_[entry.high.node()].var != lower) return false;
    rewritten_.push_back(node);
    return true;
  });
  if (rewritten_.empty()) return;

  // A rewritten node adds at most two nodes to the table, which stays at most half full.
  table_.assign(std::bit_ceil(2 * (of_upper.size() + 2 * rewritten_.size())), BddNode{});
  for (const BddNode node : of_upper) slot_of(nodes_[node].low, nodes_[node].high) = node;
  ticks_ += ticks_per_rewritten_node * rewritten_.size() +
            ticks_per_scanned_node * (2 * of_upper.size() + of_lower.size());
  for (const BddNode node : rewritten_) {
    const Entry old = nodes_[node];
    const Bdd low = refer_to_node(upper, branch(old.low, lower, /*value=*/false),
                                  branch(old.high, lower, /*value=*/false));
    const Bdd high =
        refer_to_node(upper, branch(old.low, lower, /*value=*/true), branch(old.high, lower, /*value=*/true));
    assert(!low.is_complemented());
    nodes_[node] = {lower, low, high, old.references};
    --nodes_[old.low.node()].references;
    --nodes_[old.high.node()].references;
  }
  // The children of a node that is freed here are those of the new nodes, so no more nodes become free.
  node_count_ -= std::erase_if(of_lower, [&](BddNode node) {
    const Entry& entry = nodes_[node];
    if (entry.references > 0) return false;
    --nodes_[entry.low.node()].references;
    --nodes_[entry.high.node()].references;
    free_nodes_.push_back(node);
    return true;
  });
  of_lower.insert(of_lower.end(), rewritten_.begin(), rewritten_.end());
}

BddNode& Sifter::slot_of(Bdd low, Bdd high) {
  for (std::size_t slot = mix(pair_key(index(low), index(high)));; ++slot) {
    BddNode& node = table_[slot & (table_.size() - 1)];
    if (node == BddNode{} || (nodes_[node].low == low && nodes_[node].high == high)) return node;
  }
}

Bdd Sifter::refer_to_node(Var var, Bdd low, Bdd high) {
  if (low == high) {
    ++nodes_[low.node()].references;
    return low;
  }
  const bool is_complemented = low.is_complemented();
  BddNode& node = slot_of(low ^ is_complemented, high ^ is_complemented);
  if (node == BddNode{}) {
    if (free_nodes_.empty()) {
      free_nodes_.push_back(static_cast<BddNode>(nodes_.size()));
      nodes_.emplace_back();
    }
    node = free_nodes_.back();
    free_nodes_.pop_back();
    nodes_[node] = {var, low ^ is_complemented, high ^ is_complemented, 0};
    ++nodes_[low.node()].references;
    ++nodes_[high.node()].references;
    nodes_by_variable_[var].push_back(node);
    ++node_count_;
  }
  ++nodes_[node].references;
  return Bdd(node, is_complemented);
}

BddManager Sifter::make_manager(std::vector<Bdd>& roots) const {
  BddManager manager(order_, ticks_);
  KeyedVector<BddNode, Bdd> copies(nodes_.size());
  const auto copy_of = [&](Bdd bdd) { return copies[bdd.node()] ^ bdd.is_complemented(); };
  for (auto position = static_cast<BddPosition>(order_.size()); position-- > 0;) {
    for (const BddNode node : nodes_by_variable_[order_[position]])
      copies[node] = manager.create_node(position, copy_of(nodes_[node].low), copy_of(nodes_[node].high));
  }
  ticks_ += ticks_per_copied_node * node_count_;
  roots.clear();
  for (const Bdd root : roots_) roots.push_back(copy_of(root));
  return manager;
}

}  // namespace qwitness
