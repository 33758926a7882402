#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/running_clause.hpp"
#include "proof/dag/game.hpp"

namespace qwitness {

/// Decides whether an initial cube meets every clause of the matrix. Cubes come and go negated.
///
/// Each clause watches one literal that the last cube had, so a cube costs its difference from the last.
///
/// Invariant: each clause is either listed as missed, or watches a literal of the latest cube.
class HittingSetChecker {
 public:
  explicit HittingSetChecker(const Game& game);

  /// The clauses that the cube misses.
  std::span<const std::uint32_t> missed_by(const RunningClause& cube);

  /// False if a missed clause has no literal that the cube could still take. This needs no search.
  bool may_be_completed(RunningClause& cube) const;
  /// Negated existential literals, right of all the cube's universals, that meet the missed clauses.
  /// This is one call to CaDiCaL (Peitl 2019, 6.4).
  std::optional<std::vector<Lit>> complete(RunningClause& cube) const;

 private:
  bool can_take(RunningClause& cube, Var var) const;

  static constexpr std::uint32_t end_of_list = UINT32_MAX;

  const Game& game_;
  const Clauses& matrix_;
  /// Linked lists of the clauses that watch each literal.
  LitMap<std::uint32_t> first_watcher_;
  std::vector<std::uint32_t> next_watcher_;
  std::vector<Lit> watched_;
  std::vector<std::uint32_t> missed_;
};

}  // namespace qwitness
