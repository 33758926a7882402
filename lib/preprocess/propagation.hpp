#pragma once

#include <cstddef>
#include <cstdint>

#include "core/assignment.hpp"
#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Unit propagation from a few assumptions, within a work budget. It applies no universal reduction and
/// treats all variables alike, so what it finds is implied by the matrix.
///
/// It finds unit clauses through the database's occurrence lists, and keeps no watched literals. Those lists
/// exist anyway, whereas watches would need a second copy of every clause that any technique adds. And a
/// budget may skip a list or stop halfway, which would break the invariant of watches.
class Propagation : public Assignment<ClauseRef> {
 public:
  explicit Propagation(Database& database) : database_(database) {}

  /// Unassigns everything, and makes room for the variables that the database has gained.
  void reset();

  /// Gives a false clause, if it finds one before `Database::ticks` reaches the limit.
  ClauseRef propagate(std::uint64_t tick_limit, ClauseRef ignored = ClauseRef::None);

 private:
  /// Propagates a clause of more than two literals. True if it is false.
  bool visit(ClauseRef clause);

  Database& database_;
  /// How many literals of the trail have been propagated.
  std::size_t propagated_ = 0;
};

}  // namespace qwitness
