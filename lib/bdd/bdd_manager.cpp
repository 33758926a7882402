#include "bdd/bdd_manager.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

constexpr std::size_t first_table_size = 256;
/// A step of an operation looks into both tables. It costs more with each doubling of them, once they have
/// outgrown the processor's caches.
constexpr std::uint64_t least_ticks_per_step = 40;
constexpr std::uint64_t more_ticks_per_doubling = 20;
constexpr std::size_t nodes_in_cache = 1 << 18;
constexpr std::uint64_t ticks_per_reached_node = 4;

std::size_t slot_of(std::uint32_t tag, Bdd a, Bdd b, std::size_t table_size) {
  return mix(pair_key(index(a), index(b)) + (std::uint64_t{tag} << 48) + tag) & (table_size - 1);
}

}  // namespace

BddManager::BddManager(std::vector<Var> order, std::uint64_t& ticks)
    : order_(std::move(order)),
      ticks_(&ticks),
      ticks_per_step_(least_ticks_per_step),
      nodes_{{position_of_constants, false_bdd, false_bdd, BddNode{}}},
      buckets_(first_table_size),
      computed_(first_table_size) {
  if (!order_.empty()) positions_.resize(index(std::ranges::max(order_)) + 1);
  for (BddPosition position = 0; position < order_.size(); ++position)
    positions_[order_[position]] = position;
}

std::uint64_t BddManager::bytes() const {
  return sizeof(Entry) * nodes_.capacity() + sizeof(BddNode) * buckets_.size() +
         sizeof(Computed) * computed_.size();
}

BddNode& BddManager::bucket(BddPosition position, Bdd low, Bdd high) {
  return buckets_[slot_of(position, low, high, buckets_.size())];
}

BddManager::Computed& BddManager::computed(const Call& call) {
  return computed_[slot_of(static_cast<std::uint32_t>(call.operation), call.first, call.second,
                           computed_.size())];
}

Bdd BddManager::create_node(BddPosition position, Bdd low, Bdd high) {
  assert(position < this->position(low) && position < this->position(high));
  if (low == high) return low;
  const bool is_complemented = low.is_complemented();
  low = low ^ is_complemented;
  high = high ^ is_complemented;
  BddNode& first = bucket(position, low, high);
  for (BddNode node = first; node != BddNode{}; node = nodes_[node].next) {
    const Entry& entry = nodes_[node];
    if (entry.low == low && entry.high == high && entry.position == position)
      return Bdd(node, is_complemented);
  }
  const auto fresh = static_cast<BddNode>(nodes_.size());
  nodes_.push_back({position, low, high, std::exchange(first, fresh)});
  if (nodes_.size() > buckets_.size()) grow_tables();
  return Bdd(fresh, is_complemented);
}

Bdd BddManager::cube(std::vector<Var> variables) {
  std::ranges::sort(variables, std::greater(), [&](Var var) { return position(var); });
  Bdd conjunction = true_bdd;
  for (const Var var : variables) conjunction = create_node(position(var), false_bdd, conjunction);
  return conjunction;
}

void BddManager::grow_tables() {
  limits::require(2 * nodes_.size(), limits::count, "BDD nodes");
  if (nodes_.size() > nodes_in_cache) ticks_per_step_ += more_ticks_per_doubling;
  buckets_.assign(2 * buckets_.size(), BddNode{});
  for (std::uint32_t node = 1; node < nodes_.size(); ++node) {
    Entry& entry = nodes_[BddNode{node}];
    entry.next = std::exchange(bucket(entry.position, entry.low, entry.high), BddNode{node});
  }
  for (const Computed& old : std::exchange(computed_, std::vector<Computed>(buckets_.size() / 2))) {
    if (!old.call.first.is_constant()) computed(old.call) = old;
  }
}

[[gnu::always_inline]] inline std::optional<Bdd> BddManager::look_up(Call& call) {
  if (call.operation == Operation::Restrict) {
    // A value of the top variable that leaves no care set need not be told from the other.
    for (;;) {
      if (call.first.is_constant() || call.second.is_constant()) return call.first;
      const BddPosition top = std::min(position(call.first), position(call.second));
      const bool value = low_branch(call.second, top) == false_bdd;
      if (branch(call.second, top, !value) != false_bdd) break;
      call = {Operation::Restrict, branch(call.first, top, value), branch(call.second, top, value)};
    }
  } else if (call.operation == Operation::ForAll) {
    if (call.first.is_constant()) return call.first;
    while (position(call.second) < position(call.first)) call.second = nodes_[call.second.node()].high;
    if (call.second == true_bdd) return call.first;
  } else {
    if (call.second < call.first) std::swap(call.first, call.second);
    if (call.first == false_bdd || call.first == ~call.second) return false_bdd;
    if (call.first == true_bdd || call.first == call.second) return call.second;
  }
  const Computed& known = computed(call);
  return known.call == call ? std::optional(known.result) : std::nullopt;
}

[[gnu::always_inline]] inline BddManager::Call BddManager::branch(const Frame& frame, bool value) const {
  return {frame.call.operation, branch(frame.call.first, frame.position, value),
          branch(frame.call.second, frame.position, value || frame.is_quantified)};
}

[[gnu::always_inline]] inline BddManager::Call BddManager::suspend(const Call& call) {
  const BddPosition top = std::min(position(call.first), position(call.second));
  frames_.push_back({call, top, call.operation == Operation::ForAll && position(call.second) == top});
  if (call.operation != Operation::Restrict || position(call.first) == top)
    return branch(frames_.back(), /*value=*/false);
  frames_.back().awaits = Frame::Awaits::Care;
  return {Operation::And, ~low_branch(call.second, top), ~high_branch(call.second, top)};
}

[[gnu::always_inline]] inline bool BddManager::resume(Frame& frame, Bdd& result, Call& next) {
  using enum Frame::Awaits;
  if (frame.awaits == Low && !(frame.is_quantified && result == false_bdd)) {
    frame.awaits = High;
    frame.low = result;
    next = branch(frame, /*value=*/true);
    return false;
  }
  if (frame.awaits == Care || (frame.awaits == High && frame.is_quantified)) {
    next = frame.awaits == Care ? Call{Operation::Restrict, frame.call.first, ~result}
                                : Call{Operation::And, frame.low, result};
    frame.awaits = Result;
    return false;
  }
  if (frame.awaits == High) result = create_node(frame.position, frame.low, result);
  computed(frame.call) = {frame.call, result};
  return true;
}

void BddManager::begin(const Call& call) {
  frames_.clear();
  awaited_ = call;
}

std::optional<Bdd> BddManager::proceed(std::uint64_t steps) {
  for (Call call = awaited_;;) {
    std::optional<Bdd> result = look_up(call);
    if (!result) {
      if (steps-- == 0) {
        awaited_ = call;
        return std::nullopt;
      }
      stopping_point();
      *ticks_ += ticks_per_step_;
      call = suspend(call);
      continue;
    }
    while (!frames_.empty() && resume(frames_.back(), *result, call)) frames_.pop_back();
    if (frames_.empty()) return result;
  }
}

std::vector<BddNode> BddManager::nodes_of(std::span<const Bdd> roots) {
  is_reached_.resize(nodes_.size());
  std::vector<BddNode> reached;
  const auto reach = [&](Bdd bdd) {
    if (bdd.is_constant() || is_reached_[index(bdd.node())]) return;
    is_reached_[index(bdd.node())] = true;
    reached.push_back(bdd.node());
  };
  for (const Bdd root : roots) reach(root);
  for (std::size_t next = 0; next < reached.size(); ++next) {  // NOLINT(*-loop-convert): the list grows
    const Entry& entry = nodes_[reached[next]];
    reach(entry.low);
    reach(entry.high);
  }
  for (const BddNode node : reached) is_reached_[index(node)] = false;
  *ticks_ += ticks_per_reached_node * reached.size();
  return reached;
}

}  // namespace qwitness
