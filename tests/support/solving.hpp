#pragma once

#include <cstdint>

#include "core/formula.hpp"
#include "solver/options.hpp"
#include "solver/portfolio.hpp"

namespace qwitness::testing {

inline SolveResult solve_with(const Formula& formula, const SolverOptions& variant,
                              std::uint64_t conflict_limit = 0) {
  SolveOptions options;
  options.variants = {variant};
  options.wants_proof = variant.learning != Learning::LazyQpup;
  options.conflict_limit = conflict_limit;
  return solve(formula, options);
}

}  // namespace qwitness::testing
