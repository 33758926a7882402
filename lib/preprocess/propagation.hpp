#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Unit propagation from a few assumptions, for a bounded time. It treats all variables alike, so what it
/// finds is implied by the matrix. It speaks of false literals, as they would stand in a clause.
class Propagation {
 public:
  explicit Propagation(Database& database) : database_(database) {}

  void reset();
  bool is_false(Lit literal) const { return falsified_[literal]; }
  bool has_value(Lit literal) const { return is_false(literal) || is_false(~literal); }
  /// In the order in which they became false.
  Literals false_literals() const { return falsified_.literals(); }
  /// None for an assumption.
  ClauseRef reason(Lit literal) const { return reasons_[literal.var()]; }

  void falsify(Lit literal, ClauseRef reason = ClauseRef::None) {
    falsified_.mark(literal);
    reasons_[literal.var()] = reason;
  }
  /// Gives a false clause, if it finds one before the database has spent so many ticks in all.
  ClauseRef propagate(std::uint64_t tick_limit, ClauseRef ignored = ClauseRef::None);
  /// The hints for a conflict, and the assumptions that it rests on.
  void explain(ClauseRef conflict, std::vector<ClauseRef>& hints, std::vector<Lit>& assumptions);

 private:
  /// Propagates a clause of more than two literals. True if it is false.
  bool visit(ClauseRef clause);

  Database& database_;
  LitMarks falsified_;
  VarMap<ClauseRef> reasons_;
  std::size_t propagated_ = 0;
  LitMarks needed_;
};

}  // namespace qwitness
