#include "pipeline/report/resources.hpp"

#include <sys/resource.h>
#include <sys/types.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace qwitness {
namespace {

std::optional<std::uint64_t> megabytes_in_status(const std::string& process, std::string_view field) {
  const std::optional<std::uint64_t> kilobytes = number_in_file("/proc/" + process + "/status", field);
  return kilobytes ? std::optional(*kilobytes / 1024) : std::nullopt;
}

std::uint64_t own_megabytes(std::string_view field) {
  if (const std::optional<std::uint64_t> megabytes = megabytes_in_status("self", field)) return *megabytes;
  // Without /proc, only getrusage is left. It knows only the peak, which includes that of the process that
  // started this one.
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::uint64_t>(usage.ru_maxrss) / 1024;
}

}  // namespace

std::uint64_t resident_megabytes() {
  // Optional stages ask every fraction of a millisecond, and this file is the quickest to read. It counts
  // pages.
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  if (std::ifstream("/proc/self/statm") >> mapped >> resident)
    return resident * static_cast<std::uint64_t>(getpagesize()) >> 20;
  return own_megabytes("VmRSS:");
}

std::uint64_t peak_megabytes() {
  return own_megabytes("VmHWM:");
}

std::uint64_t mapped_megabytes() {
  return own_megabytes("VmSize:");
}

std::uint64_t resident_megabytes_of(pid_t process) {
  return megabytes_in_status(std::to_string(process), "VmRSS:").value_or(0);
}

void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

std::optional<std::uint64_t> number_in_file(const std::string& path, std::string_view field) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(field)) continue;
    char* end = nullptr;
    const std::uint64_t number = std::strtoull(&line[field.size()], &end, 10);
    return end != &line[field.size()] ? std::optional(number) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace qwitness
