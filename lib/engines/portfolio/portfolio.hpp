#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "proof/dag/proof.hpp"

// An algorithm portfolio with time slicing: several configurations take turns (turns.hpp), each with a share
// of the time that a model predicts from features of the formula (selection.hpp). The first answer counts.

namespace qwitness {

struct SolveOptions {
  /// The variants of QCDCL that take turns. None means those of `qcdcl_configurations`.
  std::vector<SolverOptions> variants = {};
  /// Keeps the default variants from using definitions, so that the proof is plain QRP.
  bool plain_proof = false;
  std::uint64_t seed = 0;
  Wanted wanted = Wanted::Proof;
  unsigned threads = 1;
  /// For each configuration; 0 is none.
  std::uint64_t conflict_limit = 0;
  /// Is told the sum of the statistics after each turn, on the caller's thread.
  std::function<void(const SolverStatistics&)> on_progress = {};
  /// Without an engine, the selection shares out the time among all.
  std::optional<EngineKind> engine = EngineKind::Qcdcl;
  /// Makes a *guest*: an engine of the caller's, which takes turns with the others, and gets a third of the
  /// time. Its result is passed on as if it were for the original formula.
  std::function<std::unique_ptr<Engine>()> make_guest = {};
};

struct RaceResult {
  /// The engine that has answered. Null if all have given up, or the race was stopped.
  std::unique_ptr<Engine> engine;
  EngineKind kind = EngineKind::Qcdcl;
  /// The formula that the engine has solved, and to which its result refers.
  Task task = Task::Original;
  /// Summed over the engines.
  SolverStatistics statistics;
};

/// Lets the engines take turns until one answers. The result is the same on any number of threads. A race
/// that is stopped returns, so that its statistics can be reported; the caller's next stopping point throws.
///
/// Throws an InputError if options do not go together.
RaceResult race(const Tasks& tasks, const SolveOptions& options);

struct SolveResult {
  /// Nothing if the race ended without an answer.
  std::optional<Player> winner;
  /// Refers to the formula.
  std::optional<Proof> proof;
  SolverStatistics statistics;
};

/// A race of QCDCL alone, for callers that want a resolution proof or a bare answer.
SolveResult solve(const Formula& formula, const SolveOptions& options);

/// The resolution proof of an engine that has answered, if it gives one.
std::optional<Proof> take_proof(Engine& engine);

}  // namespace qwitness
