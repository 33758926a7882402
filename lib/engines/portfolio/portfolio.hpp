#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/entrants.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/statistics.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness {

struct SolveOptions {
  /// The variants take turns. None means those of `default_variants`.
  std::vector<SolverOptions> variants;
  /// For the default variants: no definitions, so that the proof is plain QRP.
  bool plain_proof = false;
  std::uint64_t seed = 0;
  Wanted wanted = Wanted::Proof;
  unsigned threads = 1;
  /// 0 for no limit.
  std::uint64_t conflict_limit = 0;
  /// Asked every few milliseconds, from any thread.
  std::function<bool()> should_stop;
  /// Told the sum of the statistics after each turn, on the caller's thread.
  std::function<void(const SolverStatistics&)> on_progress;
  /// For `race`. Without one, the selection shares out the time among all. Only QCDCL has variants.
  std::optional<EngineKind> engine = EngineKind::Qcdcl;
};

struct RaceResult {
  /// The one that has answered, if any. It refers to the formula that it has solved.
  std::unique_ptr<Engine> engine;
  EngineKind kind = EngineKind::Qcdcl;
  /// Which of the tasks that is.
  const Formula* formula = nullptr;
  /// Summed over the engines.
  SolverStatistics statistics;
};

/// Lets the engines take turns until one has a witness. The result is the same on any number of threads.
/// Throws an InputError if options do not go together.
RaceResult race(const Tasks& tasks, const SolveOptions& options);

struct SolveResult {
  /// Nothing if the run ended undecided.
  std::optional<Player> winner;
  /// Refers to the formula.
  std::optional<Proof> proof;
  SolverStatistics statistics;
};

/// The same for callers that want a resolution proof or a bare answer, which QCDCL gives.
SolveResult solve(const Formula& formula, const SolveOptions& options);

}  // namespace qwitness
