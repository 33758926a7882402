#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <utility>

#include "core/formula.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "preprocess/preprocess.hpp"

namespace qwitness {

/// The preprocessor as work that takes turns. It has `Answered` once it has ended, whether or not it has
/// decided the formula.
///
/// Its techniques call each other, and could not return from their midst and go on later. So it is a
/// coroutine: it has a thread of its own for its stack, but that runs only while the caller of `run_until`
/// waits. If the system refuses that thread, its first turn lasts to the end.
class PreprocessorTurns final : public TurnTaker {
 public:
  /// The formula must outlive this object and its result.
  explicit PreprocessorTurns(const Formula& formula) : formula_(formula) {}

  Standing run_until(std::uint64_t ticks) override;
  SolverStatistics statistics() const override { return {.ticks = effort_.ticks}; }
  std::uint64_t bytes() const override { return effort_.bytes; }

  Preprocessed take_result() { return std::move(result_).value(); }

 private:
  void preprocess_in_turns(const std::stop_token& token);
  /// On the preprocessor's thread. Gives the end of its next turn.
  std::uint64_t await_turn(PreprocessingEffort effort, const std::stop_token& token);

  const Formula& formula_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  bool is_its_turn_ = false;
  std::uint64_t end_of_turn_ = 0;
  PreprocessingEffort effort_;
  std::optional<Preprocessed> result_;
  std::exception_ptr error_;
  /// The last member, so that the thread is stopped and joined before what it uses is destroyed.
  std::jthread thread_;
};

}  // namespace qwitness
