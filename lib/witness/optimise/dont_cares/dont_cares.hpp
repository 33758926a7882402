#pragma once

#include <optional>

#include "witness/optimise/network/work_budget.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// A witness with a smaller circuit, whose functions differ where their value does not matter. The strategy
/// must win. Its proof no longer applies, so the result is nothing unless CaDiCaL finds a new one within its
/// allowance. A function that is constant stays so.
std::optional<Witness> exploit_dont_cares(const Strategy& strategy, WorkBudget& budget);

}  // namespace qwitness
