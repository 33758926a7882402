#pragma once

#include <cstdint>
#include <functional>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/scheme.hpp"

// The whole relation of a dependency scheme, for people who study it. A *pair* is an outer and an inner
// variable of different players, and all pairs together are the trivial scheme. Only variables of the prefix
// count, and no Tseitin variables.

namespace qwitness {

/// Visits the pairs of the scheme, in prefix order. The pure scheme (Chew and Peitl, ECCC 2025/149) refines
/// rrs, the reflexive resolution-path scheme. It speaks only of what depends on a universal, so for an
/// existential it gives the pairs of rrs.
void for_each_dependency(const Formula& formula, Scheme scheme,
                         const std::function<void(Var outer, Var inner)>& visit);

/// The sizes of the relations, as Table 4.4 of Peitl 2019 compares them.
struct DependencyShares {
  /// The number of all pairs.
  std::uint64_t trivial = 0;
  /// `standard` and `rrs` are fractions of `trivial`, or 0 if that is.
  double standard = 0;
  double rrs = 0;
  /// False if the fractions are estimated from a sample.
  bool is_exact = true;
};

/// A number of literals to read, which keeps `dependency_shares` to a few tenths of a second.
inline constexpr std::uint64_t usual_share_budget = 20'000'000;

/// Each outer variable costs a few passes over the matrix. If one pass for each would read more than `budget`
/// literals, the fractions are estimated from a sample of the outer variables.
DependencyShares dependency_shares(const Formula& formula, std::uint64_t budget = usual_share_budget);

}  // namespace qwitness
