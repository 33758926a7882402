#pragma once

#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/techniques/rewriting_library.hpp"

namespace qwitness {

/// DAG-aware cut rewriting (Mishchenko, Chatterjee and Brayton 2006). For each cut of a gate with at most
/// four leaves, it tries the library's circuits for the gate's function of those leaves.
void rewrite(Network& network, RewritingLibrary& library, const PassOptions& options, WorkBudget& budget);

}  // namespace qwitness
