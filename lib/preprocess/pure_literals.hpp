#pragma once

#include <cstddef>
#include <vector>

#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Sets a variable that occurs in one polarity only: an existential literal true, and a universal one false.
class Purity {
 public:
  explicit Purity(Database& database) : database_(database) {}

  void run();

 private:
  Database& database_;
  std::size_t touched_place_ = 0;
  std::vector<ClauseRef> clauses_;
};

}  // namespace qwitness
