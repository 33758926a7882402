#pragma once

#include <vector>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

// A *first move* is an assignment by which one player, the *mover*, begins the evaluation game. Solvers print
// it as their partial certificate. The *rest* is the formula that is left after the move.

namespace qwitness {

/// The values that a certificate of ours gives the outermost block; none if that is not the winner's.
std::vector<Lit> first_move(const Prefix& prefix, Player winner, const Netlist& certificate);

/// The values in prefix order, each once. They may reach into the mover's later blocks. A variable with both
/// values, or one of the opponent's, is a Rejection.
std::vector<Lit> legal_move(const Formula& formula, Player mover, Literals values);

/// The formula after a legal move. The prefix stays, so what the move leaves out is the mover's to choose. A
/// CNF loses the literals and clauses that the move settles. A circuit gets a constant gate for each literal,
/// before its other gates, and reads that instead of the variable.
Formula after_move(const Formula& formula, Literals move);

/// The variables of the outermost block that are the mover's, and still occur after its move.
std::vector<Var> open_outer_variables(const Formula& rest, Player mover);

/// Gives the outermost block to the other player. The mover then wins exactly if its move wins whatever the
/// variables are that it left out.
void hand_over_outer_block(Formula& rest);

/// Whether a legal move wins by itself, with nothing but evaluation of the matrix.
bool wins_at_once(const Formula& formula, Player mover, Literals move);

}  // namespace qwitness
