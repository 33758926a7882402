#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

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

double seconds_since_start();
/// The peak resident memory of this process.
std::uint64_t peak_megabytes();
std::optional<Interruption> exceeded(const ResourceLimits& limits);

/// Watches the limits and the signals from a thread of its own, so that they hold in every stage, inside
/// libraries too. Must be called before any other thread starts. `interrupt` ends the process.
void start_watchdog(ResourceLimits limits, std::function<void(const Interruption&)> interrupt);

}  // namespace qwitness
