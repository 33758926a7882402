#pragma once

#include <string>

#include "proof/dependency/scheme.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

struct Refutation {
  Qbf formula;
  /// As QRP.
  std::string proof;
};

/// A refutation that leans on its scheme far more than one of a random formula does.
///
/// It begins as a random resolution proof over existentials, whose axioms are the formula. Then universal
/// literals go into the axioms at random, and each stays if the proof still holds under the scheme.
Refutation tight_refutation(Random& random, Scheme scheme, int universal_blocks);

}  // namespace qwitness::testing
