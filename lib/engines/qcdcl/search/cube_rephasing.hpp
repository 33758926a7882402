#pragma once

#include <cstddef>
#include <cstdint>

namespace qwitness {

/// Rephasing by the initial cube. Says when the universal player answers a solution by flipping all of its
/// literals in the initial cube, and not just the one that the learned cube asserts.
///
/// In a large formula with slack, the first solution rests on thousands of universal literals, though only by
/// chance. Flipping one makes the existential player mend a few clauses, at the price of a whole new trail,
/// so the search is quadratic. Flipping all makes it mend all at once, and phase saving keeps the repairs.
/// Then the cubes shrink geometrically. In other formulas they do not, and the saved phases are better. So
/// this is tried only at the start of the search, and for as long as it pays.
class CubeRephasing {
 public:
  /// Is told how many universal literals each initial cube has.
  bool is_due(std::size_t universals) {
    if (fewest_ == SIZE_MAX && universals < least_universals_at_first) failures_ = most_failures;
    if (failures_ == most_failures) return false;
    const bool has_shrunk = universals < fewest_ - fewest_ / least_gain;
    failures_ = has_shrunk ? 0 : failures_ + 1;
    if (has_shrunk) fewest_ = universals;
    return true;
  }

 private:
  /// With fewer, one flip at a time is quick enough.
  static constexpr std::size_t least_universals_at_first = 64;
  /// A cube must be shorter than the best so far by this part of it, or it counts as a failure.
  static constexpr std::size_t least_gain = 8;
  static constexpr unsigned most_failures = 5;

  std::size_t fewest_ = SIZE_MAX;
  /// In a row.
  unsigned failures_ = 0;
};

}  // namespace qwitness
