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
  /// Without it, the watchdog and the headroom keep to what the machine can give.
  std::optional<std::uint64_t> megabytes;
};

/// What ends a run from outside its work. The same call on the same files may end otherwise another time.
struct Interruption {
  enum class Cause : std::uint8_t {
    TimeLimit,
    MemoryLimit,
    /// SIGINT or SIGXCPU.
    Interrupt,
    /// SIGTERM or SIGHUP. Only this cause can be an error; the others leave the answer unknown.
    Termination,
    /// The system has refused memory, a thread or a process.
    Resources,
    /// strategy-verify has given up. Its exit code does not tell why.
    VerifiedChecker,
  };

  Cause cause;
  std::string reason;
};

Instant process_start();
inline double seconds_since_start() {
  return seconds_since(process_start());
}
/// The memory limit holds for this process and `child` together, until the next call.
void count_memory_of(std::optional<pid_t> child);
std::optional<Interruption> exceeded(const ResourceLimits& limits);
/// Also heeds the limits that the system has on CPU time and on the address space.
Headroom headroom_within(const ResourceLimits& limits);

/// What SIGXCPU does, which the system sends at a limit on CPU time.
enum class CpuLimit : std::uint8_t { Kills, Interrupts };

/// Watches the limits and the signals from a thread of its own, so that they hold in every stage, inside
/// libraries too. Must be called before any other thread starts. `interrupt` ends the process.
void start_watchdog(ResourceLimits limits, CpuLimit cpu_limit,
                    std::function<void(const Interruption&)> interrupt);

}  // namespace qwitness
