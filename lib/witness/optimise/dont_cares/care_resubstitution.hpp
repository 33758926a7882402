#pragma once

#include "witness/optimise/network/work_budget.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// Simulation-guided resubstitution (Lee, Riener, Mishchenko, Brayton and De Micheli 2022) with the don't
/// cares of a winning strategy. A gate's *care set* is the plays that would be lost if it had the other
/// value. Any constant or shallower signal that agrees with the gate there may replace it, if the outputs
/// that read the gate may read that too.
///
/// Simulated plays propose such signals, and a SAT solver confirms each or gives another play. The result
/// wins if the given strategy does, but has other functions, and comes without a proof.
Strategy resubstitute_within_care_sets(const Strategy& strategy, WorkBudget& budget);

}  // namespace qwitness
