#pragma once

#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Removes the clauses that unit clauses satisfy, the literals that they falsify, and then the units too.
class Units {
 public:
  explicit Units(Database& database) : database_(database) {}

  void run();

 private:
  void shorten(ClauseRef clause);

  Database& database_;
  ClauseCursor cursor_;
  /// The unit clause of each true literal.
  LitMap<ClauseRef> unit_of_;
  std::vector<ClauseRef> clauses_;
  std::vector<ClauseRef> hints_;
  std::vector<Lit> rest_;
};

}  // namespace qwitness
