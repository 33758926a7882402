#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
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

  /// Stores the parts as one list.
  std::span<Item> copy(std::initializer_list<std::span<const Item>> parts) {
    std::size_t size = 0;
    for (const std::span<const Item> part : parts) size += part.size();
    if (size == 0) return {};
    if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < size) {
      next_capacity_ = std::min(2 * next_capacity_, largest_chunk);
      chunks_.emplace_back().reserve(std::max(next_capacity_, size));
    }
    std::vector<Item>& chunk = chunks_.back();
    for (const std::span<const Item> part : parts) chunk.insert(chunk.end(), part.begin(), part.end());
    return std::span(chunk).last(size);
  }

 private:
  static constexpr std::size_t largest_chunk = std::size_t{1} << 22;
  std::vector<std::vector<Item>> chunks_;
  std::size_t next_capacity_ = 128;
};

}  // namespace qwitness
