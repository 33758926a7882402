#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/propagation.hpp"

namespace qwitness {

/// Clause elimination after hidden and covered literal addition (Heule, Jarvisalo, Lonsing, Seidl and Biere
/// 2015). Two rules widen a clause C to (C, k) without changing the formula's truth:
///
///   - Hidden literal addition, here in the general form of asymmetric literal addition: another clause is
///     (D, -k) for a subset D of C. So k is false by unit propagation once C is.
///   - Covered literal addition: for an existential *pivot* l of C, k is not right of l and is in every
///     partner that does not clash. The *partners* are the clauses with -l. One *clashes* if it has the
///     negation of another literal of C, which is not right of l.
///
/// C is removed if the widened clause is subsumed (an asymmetric tautology), or if it is blocked: all
/// partners on some pivot clash. But if unit propagation alone refutes the negation of a part of C, then C is
/// strengthened to that part instead.
///
/// The widened clause is held as the false literals of `propagation_`. It goes into the map, the
/// reconstruction stack, only on success, and only with the literals that were needed.
class HiddenLiteralAddition {
 public:
  explicit HiddenLiteralAddition(Database& database) : database_(database) {}

  void run();

 private:
  static constexpr std::size_t not_covered = SIZE_MAX;

  /// A pivot that has covered literals or blocks the clause, with the literals of the widened clause on which
  /// its partners clash.
  struct PivotUse {
    Lit pivot;
    std::vector<Lit> clashes;
  };

  void try_clause(ClauseRef clause);
  void use_conflict(ClauseRef clause, ClauseRef conflict);
  /// True if the widened clause is blocked on the pivot. Otherwise it adds the pivot's covered literals.
  bool try_pivot(Lit pivot);
  /// Writes the steps that widen the clause and remove it. The widened clause is subsumed by `conflict`, or
  /// without one it is blocked on the last of `pivot_uses_`.
  void drop_widened(ClauseRef clause, ClauseRef conflict);
  /// Marks in `needed_` the literals of the widened clause on which its removal depends.
  void mark_needed(ClauseRef conflict);

  Database& database_;
  ClauseCursor cursor_;
  Propagation propagation_{database_};
  std::vector<PivotUse> pivot_uses_;
  /// For a covered literal, the position in `pivot_uses_` of the pivot that covers it. For a literal of the
  /// clause itself, `not_covered`.
  VarMap<std::size_t> covered_by_;
  /// The pivots to try: the literals of the clause, and then the covered ones.
  std::vector<Lit> pivots_;
  std::vector<Lit> covered_;
  std::vector<Lit> clashes_;
  /// The literals of the clause itself on which a conflict depends.
  std::vector<Lit> needed_part_;
  LitMarks needed_;
  std::vector<ClauseRef> hints_;
};

}  // namespace qwitness
