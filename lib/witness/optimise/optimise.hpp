#pragma once

#include <cstdint>
#include <optional>

#include "witness/optimise/network/work_budget.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

// Logic optimisation from witness to witness. A *witness* is a strategy circuit with the RUP proof that it
// wins. Nothing here is trusted: what it gives is validated like any other witness.
//
//     network/      the AIG that is changed in place, and the journal of its changes
//     techniques/   a file for each way to find such changes, all of which keep the functions
//     proof/        from the journal to RUP lemmas
//     dont_cares/   changes of the functions, for which the proof must be found anew
//
// Each function that takes a witness sets its own allowance of work, which is linear in the circuit. If the
// budget is cut short, it returns what it has gained so far.

namespace qwitness {

enum class OptimiserScript : std::uint8_t {
  Fast,
  /// For a circuit that will be changed further. It sweeps harder, and pays next to no gates for less depth.
  Interim,
  /// The same, and then a long random walk.
  Thorough,
};

/// A witness with the same functions in a better circuit, or nothing if none was found. It has lemmas if the
/// given one has, and refers to that, which must outlive it.
std::optional<Witness> optimise(const Witness& witness, OptimiserScript script, WorkBudget& budget);

/// The strategy with a proof that CaDiCaL has found, or nothing if that has not succeeded within the
/// allowance.
std::optional<Witness> prove_anew(const Strategy& strategy, WorkBudget& budget);

}  // namespace qwitness
