#include "tools/common/watchdog.hpp"

#include <signal.h>
#include <sys/resource.h>
#include <sys/types.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <functional>
#include <new>
#include <optional>
#include <thread>
#include <utility>

#include "core/formatted.hpp"
#include "pipeline/report/machine_memory.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {
namespace {

using Cause = Interruption::Cause;

const Instant start_of_process = std::chrono::steady_clock::now();
std::atomic<pid_t> counted_child = 0;

DefaultMemoryLimit limit_of_machine;

std::uint64_t megabytes_in_use() {
  const pid_t child = counted_child;
  return resident_megabytes() + (child == 0 ? 0 : resident_megabytes_of(child));
}

std::optional<Interruption> any_limit_reached(const ResourceLimits& limits) try {
  if (!limits.megabytes && limit_of_machine.is_reached_by(megabytes_in_use()))
    return Interruption{Cause::Resources, DefaultMemoryLimit::reason};
  return exceeded(limits);
} catch (const std::bad_alloc&) {
  // Reading the figures takes a little memory. The work will meet that lack too, and knows what to do.
  return std::nullopt;
}

}  // namespace

Instant process_start() {
  return start_of_process;
}

void count_memory_of(std::optional<pid_t> child) {
  counted_child = child.value_or(0);
}

std::optional<Interruption> exceeded(const ResourceLimits& limits) {
  if (limits.megabytes && std::max(peak_megabytes(), megabytes_in_use()) >= *limits.megabytes) {
    return Interruption{Cause::MemoryLimit,
                        formatted("the memory limit of {} MB was reached", *limits.megabytes)};
  }
  if (limits.seconds && seconds_since_start() >= *limits.seconds) {
    return Interruption{Cause::TimeLimit, formatted("the time limit of {} s was reached", *limits.seconds)};
  }
  return std::nullopt;
}

Headroom headroom_within(const ResourceLimits& limits) {
  Headroom headroom;
  if (limits.seconds) headroom.seconds = *limits.seconds - seconds_since_start();
  if (rlimit cpu{}; getrlimit(RLIMIT_CPU, &cpu) == 0 && cpu.rlim_cur != RLIM_INFINITY) {
    const double used = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
    headroom.seconds = std::min(headroom.seconds, static_cast<double>(cpu.rlim_cur) - used);
  }
  if (const std::optional<std::uint64_t> most =
          limits.megabytes ? limits.megabytes : limit_of_machine.megabytes())
    headroom.megabytes = static_cast<double>(*most) - static_cast<double>(megabytes_in_use());
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY) {
    headroom.megabytes = std::min(headroom.megabytes, static_cast<double>(space.rlim_cur >> 20) -
                                                          static_cast<double>(mapped_megabytes()));
  }
  return headroom;
}

void start_watchdog(ResourceLimits limits, CpuLimit cpu_limit,
                    std::function<void(const Interruption&)> interrupt) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction current {};
    sigaction(number, nullptr, &current);
    // Under nohup, a hangup is to be ignored.
    if (number != SIGHUP || current.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  if (cpu_limit == CpuLimit::Interrupts) sigaddset(&signals, SIGXCPU);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([=, interrupt = std::move(interrupt)] {
    const timespec pause{0, limits.megabytes ? 4'000'000 : 10'000'000};
    for (;;) {
      const int number = sigtimedwait(&signals, nullptr, &pause);
      if (number == SIGINT) interrupt({Cause::Interrupt, "interrupted by SIGINT"});
      if (number == SIGXCPU) interrupt({Cause::Interrupt, "the limit on CPU time was reached (SIGXCPU)"});
      if (number == SIGTERM || number == SIGHUP)
        interrupt({Cause::Termination, number == SIGTERM ? "terminated by SIGTERM" : "terminated by SIGHUP"});
      if (const std::optional<Interruption> limit = any_limit_reached(limits)) interrupt(*limit);
    }
  }).detach();
}

}  // namespace qwitness
