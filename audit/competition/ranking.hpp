#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "audit/judging/judging.hpp"

namespace qwitness::audit {

/// How one solver did. It counts formulas, so a second row for one adds nothing.
struct Standing {
  std::string solver;
  /// From 1. Solvers that nothing tells apart share it.
  std::size_t rank = 0;
  std::size_t solved = 0;
  /// Those, by their best grounds.
  Tally<Grounds> by_grounds = {};
  /// Solved by nobody else.
  std::size_t unique = 0;
  std::size_t unconfirmed = 0;
  /// The mean time over all formulas of the audit, with twice the limit for each that is not solved. It needs
  /// the limit and all times.
  std::optional<double> par2 = {};
  /// The smallest formula comes first.
  std::vector<const Judgement*> wrong = {};

  std::size_t certified() const { return by_grounds[Grounds::OwnEvidence]; }
};

/// Those with a wrong answer come last. Otherwise it goes by solved, then PAR-2, then certified.
std::vector<Standing> rank_solvers(const Findings& findings);

}  // namespace qwitness::audit
