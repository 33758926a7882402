#pragma once

#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// Balancing (Cortadella 2003; Mishchenko, Chatterjee and Brayton 2006). A *supergate* is a maximal tree of
/// AND gates without negations or other readers inside it. Each is built anew from its leaves: first with the
/// gates that the network has for pairs of them, and then by joining the two shallowest, which gives the
/// least logic depth.
void balance(Network& network, const PassOptions& options, WorkBudget& budget);

}  // namespace qwitness
