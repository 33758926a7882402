#pragma once

#include <cstdint>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness::testing {

inline SolveResult solve_with(const Formula& formula, const SolverOptions& variant,
                              std::uint64_t conflict_limit = 0) {
  SolveOptions options;
  options.variants = {variant};
  options.wanted = variant.learning == Learning::LazyQpup ? Wanted::Answer : Wanted::Proof;
  options.conflict_limit = conflict_limit;
  return solve(formula, options);
}

/// The whole pipeline on a proof that the mover wins after the move.
inline Certified certify_with_move(const Formula& formula, Literals move, const Proof& rest,
                                   const CertifyOptions& options = {}) {
  return certify(prepend_move(formula, move, check_and_extract(rest, options)), options);
}

}  // namespace qwitness::testing
