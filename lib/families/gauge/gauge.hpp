#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "families/gauge/sigma3.hpp"

namespace qwitness {

struct GaugeOptions {
  /// Of calls of CaDiCaL and their conflicts together.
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
  /// One that has the exact width.
  std::vector<Lit> clause;
};

/// The least width of a clause over X that Q-resolution derives with pivots from T alone (Böhm 2025,
/// Def. 5.12).
///
/// Such a derivation can reduce only at its end, so it piles up the *outer* literals, those of X and U, of
/// all its axioms. Hence a consistent set of outer literals belongs to one exactly if the clauses that have
/// no others are unsatisfiable over T. One SAT solver proposes sets with the fewest literals of X, and
/// another looks for a model over T. Each model rules out all sets whose clauses it satisfies. That can take
/// exponential time, as it does on QParity.
Gauge find_gauge(const Sigma3& formula, const GaugeOptions& options);

}  // namespace qwitness
