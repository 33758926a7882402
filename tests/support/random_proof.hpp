#pragma once

#include <cstdint>
#include <optional>

#include "tests/support/qbf.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

struct ProofShape {
  /// One side condition that the generator ignores now and then.
  enum class Relaxed : std::uint8_t {
    Nothing,
    Reduction,
    Merge,
    SecondPivot,
    MergedPivot,
    HalfOfMerged,
    Axiom,
    Count
  };

  bool cubes = false;
  bool chains = false;
  bool merges = false;
  /// Universal pivots on clauses, existential ones on cubes.
  bool reducible_pivots = false;
  /// Only the last step reduces.
  bool reductionless = false;
  NaiveScheme scheme = NaiveScheme::Trivial;
  Relaxed relaxed = Relaxed::Nothing;
};

/// Any system, on either side, with nothing relaxed.
ProofShape random_proof_shape(Random& random);

/// Derives at random until it reaches the empty constraint, or gives up. It keeps a few steps that the
/// proof does not need. The variables must be numbered below 32.
std::optional<TextProof> random_proof(Random& random, const Qbf& formula, const ProofShape& shape);

/// Drops, adds or flips a literal; swaps, drops, adds or redirects an antecedent; or changes the formula.
void mutate(Random& random, Qbf& formula, TextProof& proof);

}  // namespace qwitness::testing
