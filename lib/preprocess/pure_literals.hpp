#pragma once

#include <cstddef>
#include <vector>

#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Pure literal elimination (Cadoli, Giovanardi and Schaerf 1998). A literal l is *pure* if no clause has -l.
///
///     l existential   it is set true: each clause (l, C) is removed
///     l universal     it is set false: each clause (l, C) becomes C
///
/// Both are recorded as blocked steps, since a clause is trivially blocked on a pure literal. Only the
/// literals that the database has *touched*, as it does when one loses a clause, are tested.
class PureLiteralElimination {
 public:
  explicit PureLiteralElimination(Database& database) : database_(database) {}

  void run();

 private:
  Database& database_;
  std::size_t touched_place_ = 0;
  std::vector<ClauseRef> clauses_;
};

}  // namespace qwitness
