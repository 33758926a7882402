#pragma once

#include <cstdint>

#include "core/search_policy.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

enum class System : std::uint8_t { Auto, Q, Qu, Ldq, Mldq, Lqu, Reductionless };

struct CheckOptions {
  System system = System::Auto;
  /// The strongest scheme that may be used. Weaker ones are tried first. Cubes get rrs at most.
  Scheme scheme = Scheme::Pure;
  /// False to check the derivation of a step that need not be empty.
  bool must_be_refutation = true;
  /// Concerns initial cubes that miss a clause.
  SearchPolicy search = SearchPolicy::Allow;
  /// For a proof of the embedded solver, which logs only the premises of each chain, and the reductionless
  /// system: its chains are replayed without reductions. The proof was not made for that, so a step that
  /// fails then leaves the formula Undecided.
  bool postpones_reductions = false;
};

}  // namespace qwitness
