#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "proof/proof.hpp"
#include "solver/options.hpp"
#include "solver/statistics.hpp"

namespace qwitness {

struct SolveOptions {
  /// The variants take turns. None means those of `default_variants`.
  std::vector<SolverOptions> variants;
  /// For the default variants: no definitions, so that the proof is plain QRP.
  bool plain_proof = false;
  std::uint64_t seed = 0;
  bool wants_proof = true;
  unsigned threads = 1;
  /// 0 for no limit.
  std::uint64_t conflict_limit = 0;
  /// Asked every few milliseconds, from any thread.
  std::function<bool()> should_stop;
};

struct SolveResult {
  /// Nothing if the run ended undecided.
  std::optional<Player> winner;
  /// Refers to the formula.
  std::optional<Proof> proof;
  /// The one that answered.
  SolverOptions variant;
  /// Summed over the variants.
  SolverStatistics statistics;
};

/// Runs the variants in rounds, each for the same number of ticks. The first to answer in the earliest round
/// wins, so the result is the same on any number of threads. Throws an InputError if options do not go
/// together.
SolveResult solve(const Formula& formula, const SolveOptions& options);

}  // namespace qwitness
