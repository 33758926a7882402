#include "bdd/bdd_manager.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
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
/// A step of an operation looks into both tables, and misses the processor's caches in each.
constexpr std::uint64_t ticks_per_step = 30;
constexpr std::uint64_t ticks_per_reached_node = 4;

std::size_t slot_of(std::uint32_t tag, Bdd a, Bdd b, std::size_t table_size) {
  return mix(pair_key(index(a), index(b)) + (std::uint64_t{tag} << 48) + tag) & (table_size - 1);
}

}  // namespace

BddManager::BddManager(std::vector<Var> order, std::uint64_t& ticks)
    : order_(std::move(order)),
      ticks_(&ticks),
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

void BddManager::grow_tables() {
  limits::require(2 * nodes_.size(), limits::count, "BDD nodes");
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
  if (call.operation != Operation::And) {
    const BddPosition of_variable = position(call.second);
    if (position(call.first) > of_variable) return call.first;
    if (position(call.first) == of_variable) {
      const Bdd low = branch(call.first, of_variable, false);
      const Bdd high = branch(call.first, of_variable, true);
      if (call.operation == Operation::Cofactor) return call.second.is_complemented() ? low : high;
      call = {Operation::And, low, high};
    }
  }
  if (call.operation == Operation::And) {
    if (call.second < call.first) std::swap(call.first, call.second);
    if (call.first == false_bdd || call.first == ~call.second) return false_bdd;
    if (call.first == true_bdd || call.first == call.second) return call.second;
  }
  const Computed& known = computed(call);
  return known.call == call ? std::optional(known.result) : std::nullopt;
}

[[gnu::always_inline]] inline BddManager::Call BddManager::branch(const Frame& frame, bool value) const {
  // The literal of `ForAll` and `Cofactor` lies below the frame's position, and so stays as it is.
  return {frame.call.operation, branch(frame.call.first, frame.position, value),
          branch(frame.call.second, frame.position, value)};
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
      *ticks_ += ticks_per_step;
      frames_.push_back({call, std::min(position(call.first), position(call.second))});
      call = branch(frames_.back(), false);
      continue;
    }
    for (; !frames_.empty() && frames_.back().low; frames_.pop_back()) {
      const Frame& frame = frames_.back();
      result = create_node(frame.position, *frame.low, *result);
      computed(frame.call) = {frame.call, *result};
    }
    if (frames_.empty()) return result;
    frames_.back().low = result;
    call = branch(frames_.back(), true);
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
