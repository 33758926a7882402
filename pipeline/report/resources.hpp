#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>

namespace qwitness {

using Instant = std::chrono::steady_clock::time_point;

inline double seconds_since(Instant start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The resident memory of this process, now and at its peak.
std::uint64_t resident_megabytes();
std::uint64_t peak_megabytes();
/// The resident memory of another process, or 0 if it has ended.
std::uint64_t resident_megabytes_of(pid_t process);

}  // namespace qwitness
