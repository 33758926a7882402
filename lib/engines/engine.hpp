#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/statistics.hpp"
#include "proof/dag/proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// What backs an engine's answer: a resolution proof, which has yet to be checked and extracted, or a winning
/// strategy with the RUP lemmas which show that it wins, which has yet to be validated.
using EngineResult = std::variant<Proof, Witness>;

/// Work that is done in turns, each up to a budget of *ticks*. A tick is about one memory access; unlike
/// seconds, ticks are the same in every run. The engines work so, and so does the preprocessor beside them.
class TurnTaker {
 public:
  /// An engine gives up at its conflict limit, or if it is incomplete and can learn nothing more.
  enum class Standing : std::uint8_t { Open, Answered, GivenUp };

  virtual ~TurnTaker() = default;

  /// Goes on until this many ticks are spent in all, or the work is no longer open. Every few milliseconds it
  /// checks whether the work has been asked to stop (core/stopping.hpp), and after it has thrown only its
  /// statistics may be asked for.
  virtual Standing run_until(std::uint64_t ticks) = 0;

  /// Every engine counts conflicts and ticks. The other counters are those of QCDCL.
  virtual SolverStatistics statistics() const = 0;

  /// Is asked after each turn. The *promise* says how likely more work is to bring an answer, judged by the
  /// progress so far, where 1 is usual. The portfolio multiplies the share of time by it. It must be
  /// positive, and the same in every run, so it may use no arithmetic that libraries round differently, such
  /// as `std::pow`.
  virtual double judge_promise() { return 1; }

  /// An estimate of the memory that it holds, from the sizes of its largest tables. The system knows only
  /// that of the whole process.
  virtual std::uint64_t bytes() const = 0;
  /// How much more it may take at once, within one turn. By default, its largest table may double.
  virtual std::uint64_t surge_bytes() const { return bytes(); }
};

/// One algorithm at work on one formula. Engines do not know each other, and none is trusted.
class Engine : public TurnTaker {
 public:
  /// The engine must have answered.
  virtual Player winner() const = 0;

  /// Nothing unless the engine has answered, and was to keep a proof. This is a call of its own because it
  /// can be costly, and of several engines that answer, only one is asked. The engine must not be used
  /// afterwards.
  virtual std::optional<EngineResult> take_result() = 0;
};

/// What every engine is told.
struct EngineOptions {
  /// 0 is none.
  std::uint64_t conflict_limit = 0;
  /// Takes the engine's proof as it grows.
  Spill spill = {};
};

/// A limit of 0 is none.
constexpr bool is_at_conflict_limit(std::uint64_t conflicts, std::uint64_t limit) {
  return limit > 0 && conflicts >= limit;
}

/// The unit in which turns are handed out. It takes a few milliseconds.
inline constexpr std::uint64_t ticks_per_slice = 1'000'000;

}  // namespace qwitness
