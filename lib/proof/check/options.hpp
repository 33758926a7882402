#pragma once

#include <cstdint>

#include "core/search_policy.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// The proof system to enforce: Q, QU, LD-Q, mLD-Q, LQU+ or reductionless Q-resolution. `Auto` allows any
/// rules, and the report then names the weakest system that holds the proof.
enum class System : std::uint8_t { Auto, Q, Qu, Ldq, Mldq, Lqu, Reductionless };

struct CheckOptions {
  System system = System::Auto;
  /// The strongest scheme that may be used. Weaker ones are tried first. Cubes get rrs at most.
  Scheme scheme = Scheme::Pure;
  /// False to check the derivation of a step that need not be empty.
  bool must_be_refutation = true;
  /// Whether a SAT call may complete an initial cube that misses a clause.
  SearchPolicy search = SearchPolicy::Allow;
  /// Replays chains without their reductions, until only reducible literals are left. This tries to read a
  /// proof of the embedded solver, which logs only the premises of each chain, as reductionless. The proof
  /// was not made for that, so a step that fails then leaves the formula Undecided.
  bool postpones_reductions = false;
};

}  // namespace qwitness
