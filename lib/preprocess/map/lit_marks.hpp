#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// A set of literals that is quick to fill and to empty, and that remembers the order of marking.
class LitMarks {
 public:
  bool operator[](Lit literal) const { return is_marked_[literal] != 0; }
  void mark(Lit literal) {
    if (std::exchange(is_marked_[literal], 1) == 0) marked_.push_back(literal);
  }
  /// Leaves just these literals marked, and makes room for all variables of the map. Call it before any use.
  void reset(const Map& map, Literals literals = {}) {
    for (const Lit literal : marked_) is_marked_[literal] = 0;
    marked_.clear();
    is_marked_.resize(2 * map.variable_count());
    for (const Lit literal : literals) mark(literal);
  }
  Literals literals() const { return marked_; }

 private:
  LitMap<std::uint8_t> is_marked_;
  std::vector<Lit> marked_;
};

}  // namespace qwitness
