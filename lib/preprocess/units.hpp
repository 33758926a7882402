#pragma once

#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Unit literal elimination (Cadoli, Giovanardi and Schaerf 1998). A unit clause (l) is existential, since
/// universal reduction has been applied, and so l must be true:
///
///     (l, C)    is removed, as subsumed
///     (-l, C)   becomes C, by resolution
///     (l)       is removed last, when l is pure
class Units {
 public:
  explicit Units(Database& database) : database_(database) {}

  void run();

 private:
  /// Removes from the clause all literals that unit clauses falsify.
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
