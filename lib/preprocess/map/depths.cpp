#include "preprocess/map/depths.hpp"

#include <cstdint>
#include <utility>
#include <vector>

#include "preprocess/map/map.hpp"

namespace qwitness {

Depths::Depths(const Map& map)
    : last_(static_cast<std::uint32_t>(map.block_count() - 1)), occurrences_(map.block_count()) {
  for (std::uint32_t block = 0; block <= last_; ++block) {
    depths_.push_back(block);
    links_.push_back({block == 0 ? none : block - 1, block == last_ ? none : block + 1});
    emptied_.push_back(block);
  }
}

std::vector<std::uint32_t> Depths::merge(const Map& map) {
  std::vector<std::uint32_t> deeper;
  for (const std::uint32_t block : std::exchange(emptied_, {})) {
    if (occurrences_[block] > 0 || std::exchange(links_[block].is_out, true)) continue;
    const std::uint32_t left = before(block);
    const std::uint32_t right = after(block);
    (right == none ? last_ : links_[right].before) = left;
    if (left == none) continue;
    links_[left].after = right;
    // The run that ends in `left` joins the next run if their quantifiers agree. Otherwise it ends at `left`.
    const bool joins = right != none && map.player_of_block(left) == map.player_of_block(right);
    const std::uint32_t old_depth = depths_[left];
    const std::uint32_t depth = joins ? depths_[right] : left;
    for (std::uint32_t run = left; depth != old_depth && run != none && depths_[run] == old_depth;
         run = before(run)) {
      depths_[run] = depth;
      if (depth > old_depth) deeper.push_back(run);
    }
  }
  return deeper;
}

}  // namespace qwitness
