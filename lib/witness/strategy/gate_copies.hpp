#pragma once

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// The function of an XOR or ITE gate, over the signals that the strategy has for its inputs.
Signal build_choice(const Gate& gate, Strategy& strategy);

/// A circuit has no input for the variable of a formula's gate. So that helper gates can read its value all
/// the same, this builds each gate of the formula again, and makes that *copy* its signal in the strategy.
///
/// Gives the parts of each copy, with the result last. The strategy must have its functions, and room for the
/// signals.
FlatLists<Signal> copy_gates(Strategy& strategy);

}  // namespace qwitness
