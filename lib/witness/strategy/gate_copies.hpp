#pragma once

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// The function of an XOR or ITE gate, over the signals that the strategy has for its inputs.
Signal build_xor_or_ite(const Gate& gate, Strategy& strategy);

/// A strategy may not read the Tseitin variable of a gate of the formula. The gates that are added for the
/// RUP proof of the strategy may need its value all the same. So this builds each gate of the formula again,
/// and makes that *copy* its signal in the strategy.
///
/// Gives a list for each gate, with its copy last. The list of an AND gate has the conjunctions of its first
/// 1, 2, ... inputs. The strategy must have its functions, and room for the signals.
FlatLists<Signal> copy_gates(Strategy& strategy);

}  // namespace qwitness
