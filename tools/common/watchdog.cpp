#include "tools/common/watchdog.hpp"

#include <fmt/format.h>
#include <signal.h>
#include <sys/resource.h>

#include <chrono>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <fstream>
#include <functional>
#include <optional>
#include <string>
#include <thread>
#include <utility>

namespace qwitness {
namespace {

const std::chrono::steady_clock::time_point process_start = std::chrono::steady_clock::now();

}  // namespace

double seconds_since_start() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - process_start).count();
}

std::uint64_t peak_megabytes() {
  // getrusage is the last resort: its peak includes that of the process which started this one.
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with("VmHWM:")) return std::stoull(line.substr(6)) / 1024;
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::uint64_t>(usage.ru_maxrss) / 1024;
}

std::optional<Interruption> exceeded(const ResourceLimits& limits) {
  if (limits.megabytes && peak_megabytes() >= *limits.megabytes) {
    return Interruption{fmt::format("the memory limit of {} MB was reached", *limits.megabytes)};
  }
  if (limits.seconds && seconds_since_start() >= *limits.seconds) {
    return Interruption{fmt::format("the time limit of {} s was reached", *limits.seconds)};
  }
  return std::nullopt;
}

void start_watchdog(ResourceLimits limits, std::function<void(const Interruption&)> interrupt) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction current {};
    sigaction(number, nullptr, &current);
    // Under nohup, a hangup is to be ignored.
    if (number != SIGHUP || current.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([=, interrupt = std::move(interrupt)] {
    const timespec pause{0, limits.megabytes ? 4'000'000 : 10'000'000};
    for (;;) {
      const int number =
          sigtimedwait(&signals, nullptr, limits.seconds || limits.megabytes ? &pause : nullptr);
      if (number == SIGINT) interrupt({"interrupted by SIGINT"});
      if (number == SIGTERM || number == SIGHUP)
        interrupt({.reason = number == SIGTERM ? "terminated by SIGTERM" : "terminated by SIGHUP",
                   .is_error = true});
      if (const std::optional<Interruption> limit = exceeded(limits)) interrupt(*limit);
    }
  }).detach();
}

}  // namespace qwitness
