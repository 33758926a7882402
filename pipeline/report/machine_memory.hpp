#pragma once

#include <cstdint>
#include <filesystem>
#include <mutex>
#include <optional>

namespace qwitness {

/// How much more memory this process can take before the kernel would kill it: the least of what the machine
/// has available, and what each control group around the process allows, in version 1 or 2. The page cache
/// counts as free. Nothing if the system does not tell. Tests put /proc and /sys under another root.
std::optional<std::uint64_t> obtainable_megabytes(const std::filesystem::path& root = "/");

/// The limit on resident memory for a call that has none. It is found at the first question, from any thread,
/// since most calls end before they need it.
class DefaultMemoryLimit {
 public:
  std::optional<std::uint64_t> megabytes();

 private:
  std::once_flag is_found_;
  std::optional<std::uint64_t> megabytes_;
};

}  // namespace qwitness
