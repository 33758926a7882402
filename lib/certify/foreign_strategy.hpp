#pragma once

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/search_policy.hpp"
#include "witness/strategy.hpp"

// A *reading* matches the inputs and outputs of an AIGER file, its pins, with variables; see
// validate/pins.hpp.

namespace qwitness {

/// The strategy of a circuit from any tool, under the reading of its pins by which a search shows it to win.
/// A variable without an output becomes false. A circuit that does not win is a Rejection.
Strategy winning_strategy(const Formula& formula, const Netlist& circuit, SearchPolicy search);

/// The strategy of a circuit that may lose. It need only be *legal*: each output reads only the opponent's
/// variables that are left of its own. A search is made only if the pins can be read in several ways, to find
/// a reading that wins.
Strategy likeliest_strategy(const Formula& formula, const Netlist& circuit);

/// What an outside optimiser has made of a certificate of ours, whose pins it may have put in another order,
/// or stripped of their symbols. The functions may read later inputs. A circuit that has other pins, or that
/// is not well formed, is a Rejection.
Strategy rewritten_strategy(const Strategy& strategy, const Netlist& certificate, const Netlist& rewritten);

}  // namespace qwitness
