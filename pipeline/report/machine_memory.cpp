#include "pipeline/report/machine_memory.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "pipeline/report/resources.hpp"

namespace qwitness {
namespace {

/// Where one version of control groups keeps its figures, which are in bytes.
struct CgroupFiles {
  /// Stands before the group's path, in a line of /proc/self/cgroup.
  std::string_view marker;
  std::string_view mount;
  std::string_view limit;
  /// The fields of memory.stat for what the kernel cannot take back: the heaps, and files on tmpfs.
  std::string_view anonymous;
  std::string_view shared;
};

constexpr std::array<CgroupFiles, 2> cgroup_versions{
    {{":memory:/", "sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss ", "total_shmem "},
     {"0::/", "sys/fs/cgroup", "memory.max", "anon ", "shmem "}}};

}  // namespace

std::optional<std::uint64_t> obtainable_megabytes(const std::filesystem::path& root) {
  std::optional<std::uint64_t> least;
  if (const auto kilobytes = number_in_file(root / "proc/meminfo", "MemAvailable:")) least = *kilobytes >> 10;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (const CgroupFiles& files : cgroup_versions) {
      const auto marker = line.find(files.marker);
      if (marker == std::string::npos) continue;
      // The limits of all enclosing groups hold. A container may see only the outermost, as its own.
      for (std::filesystem::path group = line.substr(marker + files.marker.size());;
           group = group.parent_path()) {
        const std::filesystem::path folder = root / files.mount / group;
        if (const std::optional<std::uint64_t> limit = number_in_file(folder / files.limit, "")) {
          const auto figure = [&](std::string_view field) {
            return number_in_file(folder / "memory.stat", field).value_or(0);
          };
          const std::uint64_t used = std::min(figure(files.anonymous) + figure(files.shared), *limit);
          least = std::min(least.value_or(UINT64_MAX), (*limit - used) >> 20);
        }
        if (!group.has_relative_path()) break;
      }
    }
  }
  return least;
}

std::optional<std::uint64_t> DefaultMemoryLimit::megabytes() {
  constexpr double seconds_between_readings = 0.1;
  const std::lock_guard lock(mutex_);
  if (last_read_ && seconds_since(*last_read_) < seconds_between_readings) return megabytes_;
  last_read_ = std::chrono::steady_clock::now();
  if (const std::optional<std::uint64_t> more = obtainable_megabytes()) {
    // The margin is for the kernel's tables, and for what is taken between two looks at the limit.
    constexpr std::uint64_t widest_margin = 500;
    if (!margin_) margin_ = std::min(*more / 10, widest_margin);
    megabytes_ = std::max(resident_megabytes() + *more, *margin_) - *margin_;
  }
  return megabytes_;
}

}  // namespace qwitness
