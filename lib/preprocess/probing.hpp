#pragma once

#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/propagation.hpp"

namespace qwitness {

/// Failed literal probing, as in SAT solvers: if assuming -l lets unit propagation falsify a clause, then the
/// matrix implies the unit clause (l), which is learned. It is RUP, so quantifiers play no part; for a
/// universal l, reduction then refutes the formula. The probes are the literals of new binary clauses, since
/// a single assumption can only begin to propagate through a binary clause.
class FailedLiteralProbing {
 public:
  explicit FailedLiteralProbing(Database& database) : database_(database) {}

  void run();

 private:
  Database& database_;
  ClauseCursor cursor_;
  Propagation propagation_{database_};
  /// Literals that need no probe in this run. If a probe has made l false without a conflict, then assuming
  /// -l alone propagates no more than that probe did.
  LitMarks is_harmless_;
};

}  // namespace qwitness
