#pragma once

#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Substitutes a literal y, the *image*, for an existential literal x, given the clauses (-x, y) and (x, -y).
/// The image must not be right of x, so that x = y is a Skolem function.
///
/// Each clause (x, C) becomes (y, C). The new clause is RUP from the old one and (-x, y), and the old one
/// from the new one and (x, -y). The two binary clauses are then the last with x, and are removed as blocked.
class Replacement {
 public:
  explicit Replacement(Database& database) : database_(database) {}

  /// The clauses are (-literal, image) and (literal, -image). An image must not be replaced itself.
  void add(Lit literal, Lit image, ClauseRef implies_image, ClauseRef implied_by_image);
  /// Carries out all replacements that were added, so that each clause is rewritten only once.
  void apply();

 private:
  struct Image {
    Lit literal;
    ClauseRef implication = ClauseRef::None;
  };

  void rewrite(ClauseRef clause);

  Database& database_;
  LitMap<Image> images_;
  std::vector<Lit> replaced_;
  LitMarks rewritten_;
  std::vector<ClauseRef> clauses_;
  /// The hints for the rewritten clause, and those for the removal of the old one.
  std::vector<ClauseRef> forward_;
  std::vector<ClauseRef> backward_;
};

}  // namespace qwitness
