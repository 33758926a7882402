#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace qwitness {

using Instant = std::chrono::steady_clock::time_point;

inline double seconds_since(Instant start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// What the limits of a call still allow. It is infinite where there is no limit.
struct Headroom {
  double seconds = std::numeric_limits<double>::infinity();
  double megabytes = std::numeric_limits<double>::infinity();
};

/// The resident memory of this process, now and at its peak.
std::uint64_t resident_megabytes();
std::uint64_t peak_megabytes();
/// Its address space, which `ulimit -v` bounds.
std::uint64_t mapped_megabytes();
/// The resident memory of another process, or 0 if it has ended.
std::uint64_t resident_megabytes_of(pid_t process);
/// Gives the heap's free pages back to the system, where the C library can.
void release_free_memory();

/// For the kernel's files of figures: the number after `field`, on the first line that begins so. Nothing if
/// there is no such file, line or number.
std::optional<std::uint64_t> number_in_file(const std::string& path, std::string_view field);

}  // namespace qwitness
