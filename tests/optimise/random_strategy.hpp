#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {

/// A true formula that is made to fit a random circuit with many needless gates. It has six universal
/// variables in three blocks, so that one word holds a truth table. Each block is followed by some
/// existential variables, and the clauses are rows of their functions' tables.
struct RandomStrategy {
  /// With `has_freedom`, some rows are left out.
  RandomStrategy(Random& random, bool has_freedom);
  RandomStrategy(const RandomStrategy&) = delete;
  RandomStrategy& operator=(const RandomStrategy&) = delete;
  ~RandomStrategy() = default;

  Qbf qbf;
  Formula formula;
  /// Its lemmas were found by search.
  std::optional<Witness> witness;
};

/// For each function of a strategy for that formula.
std::vector<std::uint64_t> truth_tables(const Strategy& strategy);

/// Validates it without search, and plays it by brute force. That includes that no output reads a later
/// input.
void require_valid_and_winning(const Witness& witness, const Qbf& qbf);

}  // namespace qwitness::testing
