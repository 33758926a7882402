#include "pipeline/supervision.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <future>
#include <optional>
#include <stop_token>
#include <thread>
#include <utility>

#include "core/error.hpp"
#include "core/stopping.hpp"
#include "pipeline/report/machine_memory.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {
namespace {

thread_local std::function<Headroom()> current_headroom = [] { return Headroom(); };

}  // namespace

std::function<Headroom()> headroom_of_this_thread() {
  return current_headroom;
}

void supervise(const WorkLimits& limits, const std::function<void()>& work,
               const std::function<void()>& meanwhile) {
  // This also refuses what is not a number.
  if (!(limits.seconds.value_or(0) >= 0))
    throw InputError("the time limit is {}, but must be 0 or more", *limits.seconds);
  const Instant start = std::chrono::steady_clock::now();
  const std::uint64_t megabytes_before = limits.megabytes ? resident_megabytes() : 0;
  const auto throw_at_a_limit = [&] {
    // The caller may itself be work that runs within limits.
    stopping_point();
    if (limits.should_stop && limits.should_stop()) stop_work();
    if (limits.seconds && seconds_since(start) >= *limits.seconds)
      throw Undecided("the time limit of {} s was reached", *limits.seconds);
    if (limits.megabytes &&
        std::max(resident_megabytes(), megabytes_before) - megabytes_before >= *limits.megabytes)
      throw Undecided("the memory limit of {} MB was reached", *limits.megabytes);
  };
  throw_at_a_limit();
  DefaultMemoryLimit of_machine;
  const auto most_resident = [&] {
    return limits.megabytes ? *limits.megabytes + megabytes_before : of_machine.megabytes();
  };

  const auto headroom = [&, outer = current_headroom] {
    Headroom left = outer();
    if (limits.seconds) left.seconds = std::min(left.seconds, *limits.seconds - seconds_since(start));
    if (const std::optional<std::uint64_t> most = most_resident())
      left.megabytes =
          std::min(left.megabytes, static_cast<double>(*most) - static_cast<double>(resident_megabytes()));
    return left;
  };
  std::packaged_task<void(std::stop_token)> task([&](const std::stop_token& token) {
    current_headroom = headroom;
    const StopScope scope(token);
    work();
  });
  std::future<void> outcome = task.get_future();
  // However this function ends, the thread is stopped and joined, since the work refers to the caller's
  // variables.
  const std::jthread worker(std::move(task));
  constexpr std::chrono::milliseconds between_checks(5);
  while (outcome.wait_for(between_checks) != std::future_status::ready) {
    meanwhile();
    throw_at_a_limit();
    if (!limits.megabytes && of_machine.is_reached_by(resident_megabytes()))
      throw Undecided("{}", DefaultMemoryLimit::reason);
  }
  meanwhile();
  outcome.get();
}

}  // namespace qwitness
