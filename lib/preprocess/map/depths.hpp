#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "preprocess/map/map.hpp"

namespace qwitness {

/// The order of the variables that still occur. Once a block has no occurrence left, its neighbours act as
/// one block, and their variables have the same *depth*: the number of the last block of that run.
class Depths {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  explicit Depths(const Map& map);

  std::uint32_t of_block(std::uint32_t block) const { return depths_[block]; }
  /// The neighbours among the blocks that occur, and the last of those.
  std::uint32_t before(std::uint32_t block) const { return links_[block].before; }
  std::uint32_t after(std::uint32_t block) const { return links_[block].after; }
  std::uint32_t last_block() const { return last_; }

  void count_in(std::uint32_t block) { ++occurrences_[block]; }
  void count_out(std::uint32_t block) {
    if (--occurrences_[block] == 0) emptied_.push_back(block);
  }
  /// Takes out the blocks that are empty by now, and gives those whose depth has grown.
  std::vector<std::uint32_t> merge(const Map& map);

 private:
  struct Links {
    std::uint32_t before;
    std::uint32_t after;
    bool is_out = false;
  };

  std::vector<std::uint32_t> depths_;
  std::vector<Links> links_;
  std::uint32_t last_;
  std::vector<std::size_t> occurrences_;
  std::vector<std::uint32_t> emptied_;
};

}  // namespace qwitness
