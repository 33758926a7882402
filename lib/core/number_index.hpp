#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace qwitness {

/// Maps the numbers of a file to positions. A huge number costs no more memory than a small one.
class NumberIndex {
 public:
  static constexpr std::uint32_t missing = UINT32_MAX;

  std::uint32_t find(std::uint64_t number) const {
    if (number < dense_.size() && dense_[number] != missing) return dense_[number];
    return find_sparse(number);
  }

  /// The number must be new.
  void insert(std::uint64_t number, std::uint32_t position) {
    // A number goes into the array as long as that takes at most 8 MiB plus a few words per entry.
    constexpr std::uint64_t always_dense = 1 << 21;
    if (number >= always_dense + 4 * ++count_) {
      sparse_.emplace(number, position);
      return;
    }
    if (number >= dense_.size()) dense_.resize(std::max(number + 1, dense_.size() * 3 / 2), missing);
    dense_[number] = position;
  }

 private:
  [[gnu::noinline]] std::uint32_t find_sparse(std::uint64_t number) const {
    const auto found = sparse_.find(number);
    return found == sparse_.end() ? missing : found->second;
  }

  std::vector<std::uint32_t> dense_;
  std::unordered_map<std::uint64_t, std::uint32_t> sparse_;
  std::uint64_t count_ = 0;
};

}  // namespace qwitness
