#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Subsumption and self-subsuming resolution, or strengthening (Een and Biere 2005). For C a subset of D:
///
///     C and D              D is removed
///     (C, l) and (D, -l)   the second becomes D, their resolvent
///
/// Both keep the matrix equivalent, so quantifiers play no part. Each new clause is tried against the older
/// ones in both roles: forward, as the weaker clause, and backward, as the stronger.
class Subsumption {
 public:
  explicit Subsumption(Database& database) : database_(database) {}

  void run();

 private:
  /// Forward: tries the clauses that may subsume or strengthen this one, whose literals must be in `marks_`.
  /// False if one did.
  bool survives_shorter(ClauseRef clause, std::uint32_t signature);
  /// Backward: tries the clauses that this one, whose literals must be in `marks_`, may subsume or
  /// strengthen.
  void apply_to_longer(ClauseRef clause, std::uint32_t signature);
  /// `clash` is the literal of the weaker clause that the stronger one has negated, if any.
  void apply(ClauseRef stronger, ClauseRef weaker, Lit clash);

  Database& database_;
  ClauseCursor cursor_;
  /// The one-watch scheme of forward subsumption: each clause that was tried is listed under its rarest
  /// variable.
  VarMap<std::vector<Database::Occurrence>> watches_;
  LitMarks marks_;
  std::vector<ClauseRef> candidates_;
  std::vector<Lit> rest_;
};

}  // namespace qwitness
