#pragma once

#include <cstddef>
#include <cstdint>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

inline constexpr std::uint64_t map_version = 1;

/// An FNV-1a hash of the prefix and the clauses, by which a map file names its formula. It need only catch
/// mistakes, since a map is not trusted. It is part of the format, and must not change.
inline std::uint64_t formula_fingerprint(const Formula& formula) {
  std::uint64_t hash = 0xCBF29CE484222325;
  const auto mix = [&](std::uint64_t number) { hash = (hash ^ number) * 0x100000001B3; };
  for (const Var var : formula.prefix.variables())
    mix(2 * formula.names.number(var) + (formula.prefix.player(var) == Player::Forall ? 1 : 0));
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    mix(0);
    for (const Lit literal : formula.matrix[k]) mix(index(literal) + 2);
  }
  return hash >> 1;
}

}  // namespace qwitness
