#pragma once

#include <cstdint>
#include <vector>

#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {

// Static variable orders for the BDDs of a QBF in circuit form. Both have each quantified variable once, from
// the top down, and add their work to `ticks`.

/// An order that keeps the operands of each gate close together, and ignores the prefix. It starts from a
/// depth-first search that takes the deepest operand first (Malik, Wang, Brayton and Sangiovanni-Vincentelli
/// 1988), and improves that by FORCE (Aloul, Markov and Sakallah 2003).
std::vector<Var> order_by_structure(const CircuitQbf& qbf, std::uint64_t& ticks);

/// An order in which the variables before quantifier level `first_free` stand as in the prefix. Of the
/// others, the universal ones are on top, which amounts to their expansion. Each existential one goes near
/// the variables that the circuit connects it with, as the state of a game goes near the move that leads to
/// it.
std::vector<Var> order_by_prefix(const CircuitQbf& qbf, QuantifierLevel first_free, std::uint64_t& ticks);

}  // namespace qwitness
