#pragma once

#include <optional>

#include "engines/qcdcl/options.hpp"
#include "proof/check/options.hpp"

namespace qwitness {

/// The choices that the user has left open.
struct OpenChoices {
  bool learning;
  bool reduction;
};

/// The variant, changed as little as it takes for its proofs to lie in the system. Only open choices change,
/// and the scheme, which a proof may use but need not. Nothing if no such change helps.
std::optional<SolverOptions> fitting_variant(const SolverOptions& variant, System system, OpenChoices open);

}  // namespace qwitness
