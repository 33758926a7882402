#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace qwitness {

/// Append-only storage whose lists never move, so growth copies nothing.
template <class Item>
class Arena {
 public:
  Arena() = default;
  Arena(Arena&&) noexcept = default;
  Arena& operator=(Arena&&) noexcept = default;

  /// Stores one list, made of `head` and then `tail`.
  std::span<Item> copy(std::span<const Item> head, std::span<const Item> tail = {}) {
    const std::size_t size = head.size() + tail.size();
    if (size == 0) return {};
    if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < size) {
      next_capacity_ = std::min(2 * next_capacity_, largest_chunk);
      chunks_.emplace_back().reserve(std::max(next_capacity_, size));
    }
    std::vector<Item>& chunk = chunks_.back();
    chunk.insert(chunk.end(), head.begin(), head.end());
    chunk.insert(chunk.end(), tail.begin(), tail.end());
    return std::span(chunk).last(size);
  }

 private:
  static constexpr std::size_t largest_chunk = std::size_t{1} << 22;
  std::vector<std::vector<Item>> chunks_;
  std::size_t next_capacity_ = 128;
};

}  // namespace qwitness
