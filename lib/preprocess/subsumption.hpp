#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Drops a clause of which another is a subset, and strengthens one where that is so but for one negated
/// literal (Een and Biere 2005). Each new clause is tried against the older ones in both roles.
class Subsumption {
 public:
  explicit Subsumption(Database& database) : database_(database) {}

  void run();

 private:
  /// The marked clause against those that may subsume it. False if it is gone.
  bool survives_shorter(ClauseRef clause, std::uint32_t signature);
  /// The marked clause against those that it may subsume.
  void apply_to_longer(ClauseRef clause, std::uint32_t signature);
  /// `clash` is the literal of the weaker clause that the stronger one has negated, if any.
  void apply(ClauseRef stronger, ClauseRef weaker, Lit clash);

  Database& database_;
  ClauseCursor cursor_;
  /// Each clause that was tried stands under one of its variables.
  VarMap<std::vector<Database::Occurrence>> watches_;
  LitMarks marks_;
  std::vector<ClauseRef> candidates_;
  std::vector<Lit> rest_;
};

}  // namespace qwitness
