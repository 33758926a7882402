#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "preprocess/preprocess.hpp"
#include "proof/dag/proof.hpp"

// An algorithm portfolio with time slicing: several configurations take turns (turns.hpp), each with a share
// of the time (schedule.hpp), which follows its progress. The first answer counts.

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
  /// Makes a *guest*: an engine of the caller's, which takes turns with the others, and gets half as much
  /// time as the configurations. Its result is passed on as if it were for the original formula.
  std::function<std::unique_ptr<Engine>()> make_guest = {};
};

/// How far a configuration, the guest or the preprocessor has got in its turns so far.
struct ParticipantProgress {
  /// A configuration *ends* if it gives up or is needed no more, and the preprocessor when it is done.
  enum class State : std::uint8_t { Racing, Ended, Dropped };

  /// Such as "expansion", and "original expansion".
  std::string engine;
  std::string name;
  State state = State::Racing;
  double seconds = 0;
  SolverStatistics statistics = {};
  /// An estimate of its memory, at its last turn.
  std::uint64_t bytes = 0;
};

/// What a race needs of the world around it. All is called on the caller's thread, and all may be left out.
struct RaceHost {
  /// If set, the preprocessor takes turns with the engines on the original formula, and this gets its result.
  /// It gives the formulas on which the race goes on, or nothing to end the race.
  std::function<std::optional<Tasks>(Preprocessed)> on_preprocessed = {};
  /// Gives room for the proof of one configuration.
  std::function<Spill()> open_spill = {};
  /// Whether memory may grow by so many bytes. If not, the configuration that needs the most is *dropped*,
  /// and the rest go on. Only that can make the result of a race differ from run to run.
  std::function<bool(std::uint64_t)> has_room = {};
  std::function<void(const ParticipantProgress&)> on_dropped = {};
  /// After each turn that has not ended the race. The preprocessor is the first, if it takes part.
  std::function<void(std::span<const ParticipantProgress>)> on_turn = {};
};

struct RaceResult {
  /// The engine that has answered. Null if all have given up, or the race was stopped or ended by its host.
  std::unique_ptr<Engine> engine;
  EngineKind kind = EngineKind::Qcdcl;
  /// The formula that the engine has solved, and to which its result refers.
  Task task = Task::Original;
  /// Summed over the engines.
  SolverStatistics statistics;
  std::uint64_t preprocessing_ticks = 0;
  /// With several threads, one frees the other engines while the caller goes on. It reads no formula.
  std::jthread freeing = {};
};

/// Lets the engines take turns until one answers. Unless memory is short, the result is the same on any
/// number of threads. A race that is stopped returns, so that its statistics can be reported; the caller's
/// next stopping point throws.
///
/// Throws an InputError if options do not go together.
RaceResult race(const Tasks& tasks, const SolveOptions& options, const RaceHost& host = {});

struct SolveResult {
  /// Nothing if the race ended without an answer.
  std::optional<Player> winner;
  /// Refers to the formula.
  std::optional<Proof> proof;
  SolverStatistics statistics;
};

/// A race of QCDCL alone, for callers that want a resolution proof or a bare answer.
SolveResult solve(const Formula& formula, const SolveOptions& options, const RaceHost& host = {});

/// The resolution proof of an engine that has answered, if it gives one.
std::optional<Proof> take_proof(Engine& engine);

}  // namespace qwitness
