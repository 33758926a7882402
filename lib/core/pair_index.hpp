#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/hash_index.hpp"

namespace qwitness {

/// Maps unordered pairs of dense numbers to positions, for hash consing. The larger of a new pair is mostly
/// new itself, so its first pair goes into an array, which stays in the cache where a hash table would not.
class PairIndex {
 public:
  /// The value that the pair has afterwards: the old one, if there was one.
  std::uint32_t insert(std::uint32_t a, std::uint32_t b, std::uint32_t value) {
    const std::uint32_t larger = std::max(a, b);
    const std::uint32_t smaller = std::min(a, b);
    if (larger >= first_.size()) first_.resize(std::size_t{larger} + 256);
    First& first = first_[larger];
    if (first.value == HashIndex::missing) first = {smaller, value};
    return first.smaller == smaller ? first.value : others_.insert(pair_key(larger, smaller), value);
  }

 private:
  struct First {
    std::uint32_t smaller = 0;
    std::uint32_t value = HashIndex::missing;
  };

  std::vector<First> first_;
  HashIndex others_;
};

}  // namespace qwitness
