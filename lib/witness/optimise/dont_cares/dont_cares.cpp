#include "witness/optimise/dont_cares/dont_cares.hpp"

#include <cstddef>
#include <optional>

#include "witness/optimise/dont_cares/care_resubstitution.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/optimise.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

std::optional<Witness> exploit_dont_cares(const Strategy& strategy, WorkBudget& budget) {
  const CircuitSize before = size_of(strategy);
  // If the present circuit is too hard to prove anew, so will the changed one be.
  if (before.gates == 0 || !prove_anew(strategy, budget)) return std::nullopt;

  // Each change opens others, to this technique and to those that keep the functions. So they take turns.
  constexpr Allowance for_each_round{600'000'000, 20'000};
  constexpr unsigned most_rounds = 4;
  // A round that saves no more than this fraction of the gates is the last.
  constexpr std::size_t least_gain_divisor = 50;
  Strategy best = without_helper_gates(strategy);
  for (unsigned round = 0; round < most_rounds && !budget.is_cut_short(); ++round) {
    const CircuitSize size = size_of(best);
    budget.allow(for_each_round.for_size(size.gates));
    const Witness changed{resubstitute_within_care_sets(best, budget)};
    if (size_of(changed.strategy) >= size) break;
    const std::optional<Witness> tidied = optimise(changed, OptimiserScript::Interim, budget);
    best = without_helper_gates(tidied ? tidied->strategy : changed.strategy);
    if ((size.gates - size_of(best).gates) * least_gain_divisor <= size.gates) break;
  }
  return size_of(best) < before ? prove_anew(best, budget) : std::nullopt;
}

}  // namespace qwitness
