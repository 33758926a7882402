#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "audit/judging/judging.hpp"

namespace qwitness::audit {

/// One solver's row of the ranking. It counts formulas, so a second entry for a formula adds nothing.
struct SolverScore {
  std::string solver;
  /// Counted from 1. Solvers that tie share a rank.
  std::size_t rank = 0;
  std::size_t solved = 0;
  /// The solved formulas, each counted under the best grounds of any of its entries.
  Tally<Grounds> by_grounds = {};
  /// The formulas that no other solver has solved.
  std::size_t unique = 0;
  /// The formulas that the solver has answered, but that nothing settles.
  std::size_t unconfirmed = 0;
  /// The PAR-2 score (penalised average runtime): the mean time over all formulas of the audit, with twice
  /// the time limit for each that is not solved. Nothing if the limit or the time of a solved formula is not
  /// known.
  std::optional<double> par2 = {};
  /// The entries with a wrong answer, from the smallest formula on, which is the easiest to debug.
  std::vector<const Judgement*> wrong = {};

  std::size_t certified() const { return by_grounds[Grounds::OwnEvidence]; }
};

/// Solvers with a wrong answer come last. Otherwise the order is by solved formulas, then PAR-2, then
/// certified ones.
std::vector<SolverScore> rank_solvers(const Findings& findings);

}  // namespace qwitness::audit
