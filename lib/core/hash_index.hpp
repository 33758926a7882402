#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace qwitness {

/// A well-mixed hash. Sums of these hash a set whatever its order.
constexpr std::uint64_t mix(std::uint64_t value) {
  value = (value + 1) * 0x9E3779B97F4A7C15;
  value = (value ^ (value >> 32)) * 0xD6E8FEB86659FD93;
  return value ^ (value >> 32);
}

constexpr std::uint64_t pair_key(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}

/// A flat map from 64-bit keys to positions, for the hot paths where a node per entry is too slow.
class HashIndex {
 public:
  static constexpr std::uint32_t missing = UINT32_MAX;

  std::size_t size() const { return size_; }
  std::size_t bytes() const { return sizeof(Slot) * slots_.size(); }
  std::uint32_t find(std::uint64_t key) const { return slots_[locate(key)].value; }

  /// The value that the key has afterwards: the old one, if there was one.
  std::uint32_t insert(std::uint64_t key, std::uint32_t value) {
    if (2 * size_ >= slots_.size()) grow();
    Slot& slot = slots_[locate(key)];
    if (slot.value == missing) {
      slot = {key, value};
      ++size_;
    }
    return slot.value;
  }

  /// Sets the key's value, and returns the old one.
  std::uint32_t exchange(std::uint64_t key, std::uint32_t value) {
    if (2 * size_ >= slots_.size()) grow();
    Slot& slot = slots_[locate(key)];
    const std::uint32_t old = slot.value;
    slot = {key, value};
    size_ += old == missing ? 1 : 0;
    return old;
  }

  /// Removes the key and returns its value.
  std::uint32_t take(std::uint64_t key) {
    std::size_t hole = locate(key);
    const std::uint32_t value = slots_[hole].value;
    if (value == missing) return missing;
    // Linear probing allows no gap between a key's home slot and the key, so later keys move up into the
    // hole.
    for (std::size_t next = wrap(hole + 1); slots_[next].value != missing; next = wrap(next + 1)) {
      if (wrap(next - mix(slots_[next].key)) < wrap(next - hole)) continue;
      slots_[std::exchange(hole, next)] = slots_[next];
    }
    slots_[hole].value = missing;
    --size_;
    return value;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Slot& slot : slots_) {
      if (slot.value != missing) visit(slot.key, slot.value);
    }
  }

 private:
#pragma pack(push, 4)
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t value = missing;
  };
#pragma pack(pop)

  std::size_t wrap(std::size_t position) const {
    return position & (slots_.size() - 1);
  }

  std::size_t locate(std::uint64_t key) const {
    std::size_t position = wrap(mix(key));
    while (slots_[position].value != missing && slots_[position].key != key) position = wrap(position + 1);
    return position;
  }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    for (const Slot& slot : old) {
      if (slot.value != missing) slots_[locate(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t size_ = 0;
};

}  // namespace qwitness
