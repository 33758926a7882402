#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Quantified blocked clause elimination (QBCE; Biere, Lonsing and Seidl 2011), and its dual, blocked literal
/// elimination (BLE; Heule, Seidl and Biere 2015).
///
/// The *partners* of a clause (C, l) on the *pivot* l are the clauses (D, -l). A partner *clashes* if D has a
/// literal k with -k in C, and k is not right of l: the outer resolvent is a tautology. The clause is
/// *blocked* on l if every partner clashes. Then
///
///     QBCE   for an existential l, the clause is removed
///     BLE    for a universal l, the clause becomes C
///
/// A new clause is tried on all its literals. An old one is tried again on l when -l has lost a clause, which
/// the database reports as -l being *touched*.
class BlockedClauseElimination {
 public:
  explicit BlockedClauseElimination(Database& database) : database_(database) {}

  void run();

 private:
  bool may_block(Lit pivot) const;
  /// Applies QBCE or BLE if the clause is blocked on the pivot. Its literals must be in `marks_`.
  bool try_pivot(ClauseRef clause, Lit pivot);
  void eliminate_wide_clauses();

  Database& database_;
  ClauseCursor cursor_;
  std::size_t touched_place_ = 0;
  LitMarks marks_;
  /// For each pivot, the position among its partners at which the next test starts. The partner that did not
  /// clash last time is the likeliest not to clash again.
  LitMap<std::uint32_t> first_partner_;
  std::vector<ClauseRef> clauses_;
};

}  // namespace qwitness
