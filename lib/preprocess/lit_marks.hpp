#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// A set of literals that is quick to fill and to empty. It grows with the map.
class LitMarks {
 public:
  bool operator[](Lit literal) const { return is_marked_[literal] != 0; }
  void mark(Lit literal) {
    is_marked_[literal] = 1;
    marked_.push_back(literal);
  }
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
