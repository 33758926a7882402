#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "families/gauge/sigma3.hpp"

namespace qwitness {

struct GaugeOptions {
  /// The most calls of CaDiCaL and conflicts in them, counted together. The search is exponential, and this
  /// ends it at the same point on every machine.
  std::uint64_t work_limit = 1'000'000;
};

struct Gauge {
  enum class Kind : std::uint8_t {
    Exact,
    /// The search has reached its limit, or was stopped.
    AtLeast,
    /// No clause over X can be derived in this way.
    Infinite,
  };
  Kind kind = Kind::AtLeast;
  std::size_t width = 0;
  /// A derivable clause over X of that width, if the width is exact.
  std::vector<Lit> clause;
};

/// The *gauge* of a CNF under the prefix ∃X ∀U ∃T: the least width of a clause over X that Q-resolution
/// derives with pivots from T alone (Böhm 2025, Def. 5.12). Given the XT-property (see
/// `Sigma3::has_xt_property`), QCDCL without cubes needs time exponential in it (Theorem 5.17, Cor. 6.5).
///
/// Such a derivation can reduce only at its end, once no literal of T is left. So it piles up the *outer*
/// literals, those of X and U, of all its axioms. Hence a consistent set S of outer literals has room for a
/// derivation exactly if the clauses whose outer literals all lie in S are unsatisfiable over T. S is said to
/// *select* those clauses.
///
/// The search for the S with the fewest literals of X is one for a minimum hitting set, with two SAT solvers:
///
///   1. The *proposer* finds such a set that meets all conditions so far, by core-guided MaxSAT.
///   2. The *checker* looks for a model over T of the clauses that S selects. If there is none, S gives the
///      gauge.
///   3. Otherwise the model grows to satisfy a maximal set of clauses. The others are a minimal correction
///      set, and the new condition is that S must select one of them.
///
/// That can take exponential time, as it does on QParity.
Gauge find_gauge(const Sigma3& formula, const GaugeOptions& options);

}  // namespace qwitness
