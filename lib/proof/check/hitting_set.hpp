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

/// Decides whether an initial cube is a hitting set of the matrix: whether it has a literal of every clause.
/// Cubes come and go negated.
///
/// A solver may state the cube after existential reduction, and then it misses clauses. It is still an axiom
/// if it can be *completed*: if existential literals right of all its universal ones can hit those clauses.
/// To find them is NP-hard (Peitl 2019, 6.4), and takes a SAT call.
///
/// Successive cubes differ little. So each clause watches one literal that hit it in the last cube, and a
/// cube costs only its difference from that. Invariant: each clause is either listed as missed, or watches a
/// literal of the latest cube.
class HittingSetChecker {
 public:
  explicit HittingSetChecker(const Game& game);

  /// The positions of the clauses that the cube misses. `may_be_completed` and `complete` speak of these.
  std::span<const std::uint32_t> missed_by(const RunningClause& cube);

  /// False if a missed clause has no literal that could complete the cube. This needs no search.
  bool may_be_completed(RunningClause& cube) const;
  /// The negated literals that complete the cube, if there are any such. This is one call to CaDiCaL.
  std::optional<std::vector<Lit>> complete(RunningClause& cube) const;

 private:
  /// Whether the variable may complete the cube: it is existential, reducible, and not in the cube yet.
  bool can_take(RunningClause& cube, Var var) const;

  static constexpr std::uint32_t end_of_list = UINT32_MAX;

  const Game& game_;
  const Clauses& matrix_;
  /// Linked lists of the clauses that watch each literal.
  LitMap<std::uint32_t> first_watcher_;
  std::vector<std::uint32_t> next_watcher_;
  /// The literals whose lists are not empty.
  std::vector<Lit> watched_;
  std::vector<std::uint32_t> missed_;
};

}  // namespace qwitness
