#include "engines/portfolio/preprocessor_turns.hpp"

#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <stop_token>
#include <system_error>
#include <thread>
#include <utility>

#include "core/error.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "preprocess/preprocess.hpp"

namespace qwitness {

TurnTaker::Standing PreprocessorTurns::run_until(std::uint64_t ticks) {
  {
    const std::lock_guard lock(mutex_);
    if (error_) std::rethrow_exception(error_);
    if (result_) return Standing::Answered;
    if (effort_.ticks >= ticks) return Standing::Open;
    end_of_turn_ = ticks;
    is_its_turn_ = true;
  }
  changed_.notify_all();
  try {
    if (!thread_.joinable())
      thread_ = std::jthread([this](const std::stop_token& token) { preprocess_in_turns(token); });
  } catch (const std::system_error& error) {
    if (!is_lack_of_resources(error)) throw;
    effort_.ticks = result_.emplace(preprocess(formula_)).ticks;
    return Standing::Answered;
  }
  const std::stop_callback pass_on(StopScope::current_token(), [this] { thread_.request_stop(); });
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return !is_its_turn_; });
  if (error_) std::rethrow_exception(error_);
  return result_ ? Standing::Answered : Standing::Open;
}

void PreprocessorTurns::preprocess_in_turns(const std::stop_token& token) {
  std::optional<Preprocessed> result;
  std::exception_ptr error;
  try {
    const StopScope scope(token);
    result = preprocess(formula_,
                        {.pause = [&](PreprocessingEffort effort) { return await_turn(effort, token); }});
  } catch (...) {
    error = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  if (result) effort_.ticks = result->ticks;
  result_ = std::move(result);
  error_ = error;
  is_its_turn_ = false;
  changed_.notify_all();
}

std::uint64_t PreprocessorTurns::await_turn(PreprocessingEffort effort, const std::stop_token& token) {
  std::unique_lock lock(mutex_);
  effort_ = effort;
  if (effort.ticks >= end_of_turn_) {
    is_its_turn_ = false;
    changed_.notify_all();
    if (!changed_.wait(lock, token, [&] { return is_its_turn_; })) stop_work();
  }
  return end_of_turn_;
}

}  // namespace qwitness
