#pragma once

#include <cstdint>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {

/// Miniscoping of the innermost quantifier level, if that is existential. Let all paths from the matrix to a
/// variable v pass one gate, which so *dominates* v, and let the matrix read that gate in one polarity only,
/// as the signal s. The matrix is then monotone in s, and v can be quantified in s alone. In a nested
/// encoding of a game, that quantifies each state within the move that leads to it.
///
/// Gives, by the code of each signal, the variables for which it is the lowest such s. A variable that has
/// none is left to its bucket. `cone` is that of the conjuncts, in topological order. Work is added to
/// `ticks`.
FlatLists<Var> find_scopes(const CircuitQbf& qbf, Signals conjuncts, Signals cone, std::uint64_t& ticks);

}  // namespace qwitness
