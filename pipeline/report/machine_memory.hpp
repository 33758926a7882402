#pragma once

#include <cstdint>
#include <filesystem>
#include <mutex>
#include <optional>

#include "pipeline/report/resources.hpp"

namespace qwitness {

/// How much more memory this process can take before the kernel would kill it: the least of what the machine
/// has available, and what each control group around the process allows, in version 1 or 2. The page cache
/// counts as free. Nothing if the system does not tell. Tests put /proc and /sys under another root.
std::optional<std::uint64_t> obtainable_megabytes(const std::filesystem::path& root = "/");

/// The limit on resident memory for a call that has none: what the process has and can obtain, less a margin.
/// It follows what other programs and files in memory take. Any thread may ask.
class DefaultMemoryLimit {
 public:
  static constexpr const char* reason = "out of memory: the machine or its control group has no more";

  std::optional<std::uint64_t> megabytes();
  bool is_reached_by(std::uint64_t megabytes_in_use) {
    return megabytes_in_use >= megabytes().value_or(UINT64_MAX);
  }

 private:
  std::mutex mutex_;
  /// Nothing is read until the first question, since most calls end before they need the limit.
  std::optional<Instant> last_read_;
  std::optional<std::uint64_t> margin_;
  std::optional<std::uint64_t> megabytes_;
};

}  // namespace qwitness
