#pragma once

#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Replaces existential variables by literals that are equivalent to them, and not right of them.
class Replacement {
 public:
  explicit Replacement(Database& database) : database_(database) {}

  /// The clauses are (-literal, image) and (literal, -image). An image must not be replaced itself.
  void add(Lit literal, Lit image, ClauseRef implies_image, ClauseRef implied_by_image);
  /// Rewrites each clause once, and then drops those two clauses of each variable.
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
  std::vector<ClauseRef> forward_;
  std::vector<ClauseRef> backward_;
};

}  // namespace qwitness
