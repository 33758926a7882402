#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/replacement.hpp"

namespace qwitness {

/// Finds cycles of binary clauses by Tarjan's method, and replaces the literals of each by the outermost one.
/// A cycle that is new has a new clause, so the search starts from those.
class Equivalences {
 public:
  explicit Equivalences(Database& database) : database_(database) {}

  void run();

 private:
  struct Visit {
    /// Counted over all searches, so that one below `first_order_` is out of date.
    std::uint64_t order = 0;
    std::uint64_t lowest = 0;
  };

  void search(Lit root);
  void merge(Literals component);
  /// Learns for each other literal of the marked component that the root implies it.
  void learn_implications(Lit root, bool is_negated);

  Database& database_;
  ClauseCursor cursor_;
  Replacement replacement_{database_};
  LitMap<Visit> visits_;
  std::uint64_t first_order_ = 1;
  std::uint64_t next_order_ = 1;
  std::vector<Lit> unfinished_;
  Clauses components_;
  LitMarks component_;
  LitMarks merged_;
  LitMap<ClauseRef> implication_of_;
};

}  // namespace qwitness
