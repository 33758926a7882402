#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A propositional formula in conjunctive normal form. Its clauses are the leading ones, then three for each
/// gate, then the trailing ones.
///
/// Most clauses of a validation CNF, which says that some play beats a strategy, belong to the AND gates of
/// that strategy. So a gate is kept as its two operands, in a sixth of the memory, and its clauses are
/// spelled out only when they are asked for.
struct Cnf {
  /// The gate g has the clauses (-g, first), (-g, second) and (g, -first, -second), in this order.
  struct Gate {
    Lit first;
    Lit second;
  };
  /// Room for one clause of a gate.
  using Scratch = std::array<Lit, 3>;

  std::size_t variables = 0;
  Clauses leading;
  /// The variable of the first gate. Those of the others follow it.
  Var first_gate{};
  std::vector<Gate> gates = {};
  Clauses trailing = {};

  std::size_t size() const { return leading.size() + 3 * gates.size() + trailing.size(); }

  /// Positions count from 0. The result may lie in `scratch`.
  Literals clause(std::size_t position, Scratch& scratch) const {
    if (position < leading.size()) return leading[position];
    position -= leading.size();
    if (position >= 3 * gates.size()) return trailing[position - 3 * gates.size()];
    const Lit output(var_at(index(first_gate) + position / 3));
    const auto [first, second] = gates[position / 3];
    if (position % 3 == 2) return scratch = {output, ~first, ~second};
    scratch = {~output, position % 3 == 0 ? first : second};
    return Literals(scratch).first(2);
  }
};

}  // namespace qwitness
