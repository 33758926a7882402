#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"

namespace qwitness {

/// Clauses, each of which is given or follows from earlier ones by unit propagation. A *step* is the position
/// of one.
struct HintedProof {
  static constexpr std::uint32_t derived = UINT32_MAX;

  std::size_t size() const { return clauses.size(); }
  bool is_given(std::size_t step) const { return origins[step] != derived; }
  /// For each step, the last one that cites it.
  std::vector<std::uint32_t> last_uses() const {
    std::vector<std::uint32_t> uses(size());
    for (std::uint32_t step = 0; step < size(); ++step) {
      for (const std::uint32_t hint : hints[step]) uses[hint] = step;
    }
    return uses;
  }

  Clauses clauses;
  /// Once the clause is false, each hint in turn is unit, and the last is false.
  FlatLists<std::uint32_t> hints;
  /// For a given clause, how many were given before it.
  std::vector<std::uint32_t> origins;
  /// The step of each clause that was asked for.
  std::vector<std::uint32_t> conclusions;
};

}  // namespace qwitness
