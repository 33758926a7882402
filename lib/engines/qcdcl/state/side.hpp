#pragma once

#include <cstdint>

#include "core/prefix.hpp"

namespace qwitness {

/// The solver looks for two proofs at once: one by clauses, that the formula is false, and one by cubes, that
/// it is true. It stores a cube negated, so one code path serves both sides, and a *constraint* is either.
///
/// As in a `Game`, the *winner* of a side is the player whose win its empty constraint would show. Resolution
/// and propagation work on the *opponent's* literals, and reduction removes the winner's. So in a clause the
/// opponent's literals are the existential ones, and in a cube the universal ones.
enum class Side : std::uint8_t { Clause, Cube };

constexpr Player winner_of(Side side) {
  return side == Side::Clause ? Player::Forall : Player::Exists;
}

template <class Value>
struct PerSide {
  Value clause;
  Value cube;

  Value& operator[](Side side) { return side == Side::Clause ? clause : cube; }
  const Value& operator[](Side side) const { return side == Side::Clause ? clause : cube; }
};

}  // namespace qwitness
