#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/running_clause.hpp"
#include "proof/dag/game.hpp"

namespace qwitness {

/// Finds an axiom of a trace among given clauses, as a set of literals and up to reduction by the prefix
/// order: a solver may state a clause without universal literals that are right of all its existential ones,
/// and dually for a cube.
///
/// The clauses are hashed by what a full reduction leaves of them. Invariant: a clause and all its reductions
/// fall into one bucket. A hit is compared literal by literal, so a collision costs only time.
class ClauseFinder {
 public:
  ClauseFinder(const Game& game, const Clauses& clauses);

  /// The shortest clause that equals the axiom or reduces to it. The axiom has no merged literals.
  ///
  /// The result is a position in `clauses`.
  std::optional<std::size_t> find(const RunningClause& axiom) const;

 private:
  /// A hash of the literals that a full reduction keeps, whatever their order.
  std::uint64_t fingerprint(Literals clause) const;
  /// Whether the axiom is the clause, less some literals that the prefix order can reduce.
  bool reduces_to(Literals clause, const RunningClause& axiom) const;

  static constexpr std::uint32_t end_of_bucket = UINT32_MAX;
  const Game& game_;
  const Clauses& clauses_;
  /// Each bucket is a linked list of positions in `clauses_`. Their number is a power of two.
  std::vector<std::uint32_t> bucket_heads_;
  std::vector<std::uint32_t> next_in_bucket_;
};

}  // namespace qwitness
