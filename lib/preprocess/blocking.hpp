#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// A clause is blocked on a literal if each partner has the negation of another of its literals, which is not
/// right of that one. Then the clause can go if the literal is existential (Biere, Lonsing and Seidl 2011),
/// and the literal if it is universal (Heule, Seidl and Biere 2015).
class Blocking {
 public:
  explicit Blocking(Database& database) : database_(database) {}

  void run();

 private:
  bool may_block(Lit pivot) const;
  /// The clause must be marked.
  bool try_pivot(ClauseRef clause, Lit pivot);
  void eliminate_wide_clauses();

  Database& database_;
  ClauseCursor cursor_;
  std::size_t touched_place_ = 0;
  LitMarks marks_;
  /// The partner that did not clash last time is the likeliest not to clash again.
  LitMap<std::uint32_t> first_partner_;
  std::vector<ClauseRef> clauses_;
};

}  // namespace qwitness
