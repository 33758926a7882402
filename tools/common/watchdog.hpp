#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "pipeline/report/resources.hpp"

namespace qwitness {

struct ResourceLimits {
  std::optional<double> seconds;
  std::optional<std::uint64_t> megabytes;
};

struct Interruption {
  std::string reason;
  /// SIGTERM or SIGHUP, rather than a limit or SIGINT.
  bool is_error = false;
};

Instant process_start();
inline double seconds_since_start() {
  return seconds_since(process_start());
}
/// The memory limit holds for this process and that one together, until the next call.
void count_memory_of(std::optional<pid_t> child);
std::optional<Interruption> exceeded(const ResourceLimits& limits);

/// Watches the limits and the signals from a thread of its own, so that they hold in every stage, inside
/// libraries too. Must be called before any other thread starts. `interrupt` ends the process.
void start_watchdog(ResourceLimits limits, std::function<void(const Interruption&)> interrupt);

}  // namespace qwitness
