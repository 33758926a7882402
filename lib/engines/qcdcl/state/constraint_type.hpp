#pragma once

#include <cstdint>

#include "core/prefix.hpp"

namespace qwitness {

/// The solver looks for two proofs at once: one by clauses, that the formula is false, and one by cubes
/// (terms), that it is true. It stores a cube negated, so one code path serves both, and a *constraint* is
/// either.
/// The part of the search that works on cubes is its *cube side*, and the other its *clause side*.
///
/// As in a `Game`, the *winner* for a type is the player whose win its empty constraint would show.
/// Resolution and propagation work on the *opponent's* literals, and reduction removes the winner's. So in a
/// clause the opponent's literals are the existential ones, and in a cube the universal ones.
enum class ConstraintType : std::uint8_t { Clause, Cube };

constexpr Player winner_of(ConstraintType type) {
  return type == ConstraintType::Clause ? Player::Forall : Player::Exists;
}

/// One value for clauses and one for cubes.
template <class Value>
struct PerType {
  Value clause;
  Value cube;

  Value& operator[](ConstraintType type) { return type == ConstraintType::Clause ? clause : cube; }
  const Value& operator[](ConstraintType type) const {
    return type == ConstraintType::Clause ? clause : cube;
  }
};

}  // namespace qwitness
