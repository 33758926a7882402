#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "preprocess/map/map.hpp"

namespace qwitness {

/// The quantifier order of the variables that still occur. Once no variable of a block occurs, its two
/// neighbours have the same quantifier and act as one block. The *quantifier depth* of a block is the index
/// of the last block of the run into which it has merged. So x is right of y exactly if its depth is greater.
class Depths {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  explicit Depths(const Map& map);

  std::uint32_t of_block(std::uint32_t block) const { return depths_[block]; }
  /// The previous, the next and the last among the blocks that still occur, or `none`.
  std::uint32_t before(std::uint32_t block) const { return links_[block].before; }
  std::uint32_t after(std::uint32_t block) const { return links_[block].after; }
  std::uint32_t last_block() const { return last_; }

  /// The caller reports each occurrence of a literal that comes or goes, by its block.
  void count_in(std::uint32_t block) { ++occurrences_[block]; }
  void count_out(std::uint32_t block) {
    if (--occurrences_[block] == 0) emptied_.push_back(block);
  }
  /// Takes out the blocks that have become empty, and gives the blocks whose depth has grown by that.
  std::vector<std::uint32_t> merge(const Map& map);

 private:
  /// The blocks that still occur form a doubly linked list.
  struct Links {
    std::uint32_t before;
    std::uint32_t after;
    bool is_out = false;
  };

  std::vector<std::uint32_t> depths_;
  std::vector<Links> links_;
  std::uint32_t last_;
  std::vector<std::size_t> occurrences_;
  /// The blocks that may have become empty since the last merge.
  std::vector<std::uint32_t> emptied_;
};

}  // namespace qwitness
