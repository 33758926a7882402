#pragma once

#include <cstdint>
#include <functional>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/scheme.hpp"

// The whole relation of a scheme, for people who study it. It has the variables of the prefix, and no gates.

namespace qwitness {

/// In prefix order. The pure scheme speaks only of what depends on a universal, so for an existential it
/// gives the pairs of rrs.
void for_each_dependency(const Formula& formula, Scheme scheme,
                         const std::function<void(Var outer, Var inner)>& visit);

/// The sizes of the relations, as Table 4.4 of Peitl 2019 compares them.
struct DependencyShares {
  /// The pairs of variables that belong to different players.
  std::uint64_t trivial = 0;
  /// As fractions of those, or 0 if there are none.
  double standard = 0;
  double rrs = 0;
  bool is_exact = true;
};

/// Takes a few tenths of a second.
inline constexpr std::uint64_t usual_share_budget = 20'000'000;

/// Each outer variable costs a few passes over the matrix. If one pass for each would read more than `budget`
/// literals, only some variables are taken.
DependencyShares dependency_shares(const Formula& formula, std::uint64_t budget = usual_share_budget);

}  // namespace qwitness
