#pragma once

#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// Resubstitution (Mishchenko and Brayton 2006) expresses a gate by *divisors*: other nodes of a window
/// around it, which stay in the network anyway. The window lies above a cut of at most eight leaves.
///
/// Each divisor is a function of those leaves, which the gate reads. So no gate comes to read a later input.
void resubstitute(Network& network, const PassOptions& options, WorkBudget& budget);

}  // namespace qwitness
