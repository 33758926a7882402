#pragma once

#include <vector>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// The values that a certificate of ours gives the outermost block; none if that is not the winner's.
std::vector<Lit> first_move(const Prefix& prefix, Player winner, const Netlist& certificate);

/// The formula after a move in the outermost block. The prefix stays, and variables that the move leaves out
/// stay the mover's to choose. A move that contradicts itself or reaches into a later block is a Rejection.
Formula after_move(const Formula& formula, Literals move);

}  // namespace qwitness
