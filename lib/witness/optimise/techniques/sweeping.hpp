#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "circuit/wide_aig.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// A sweep that pays is allowed to go on: each gate that it merges earns it so many more ticks. Its time
/// stays linear in the circuit.
inline constexpr std::uint64_t ticks_earned_by_merge = 10'000;

struct SweepOptions {
  /// For each input of the network.
  std::span<const QuantifierLevel> input_levels;
  /// For each of the two implications between a gate and its equivalence candidate.
  std::uint64_t most_conflicts;
  /// The gates that the outputs from this one on read are never replaced by other gates. So their structure
  /// stays where an earlier output has the same function.
  std::size_t first_preferred_output = SIZE_MAX;
};

/// SAT sweeping (Kuehlmann 2004; Mishchenko, Chatterjee, Jiang and Brayton 2005). Simulation proposes gates
/// that are constant or equal to another node, and CaDiCaL confirms them or gives a counterexample.
///
/// An output may read only earlier inputs, by structure and not just by function. So a gate is only merged
/// into a node whose quantifier level is no later than its own.
void sweep(Network& network, const SweepOptions& options, WorkBudget& budget);

}  // namespace qwitness
