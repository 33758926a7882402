#include "pipeline/report/resources.hpp"

#include <sys/resource.h>

#include <cstdint>
#include <fstream>
#include <string>
#include <string_view>

namespace qwitness {
namespace {

std::uint64_t megabytes_in_status(std::string_view field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return std::stoull(line.substr(field.size())) / 1024;
  }
  // This is the last resort: it knows only a peak, which includes that of the process that started this one.
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::uint64_t>(usage.ru_maxrss) / 1024;
}

}  // namespace

std::uint64_t resident_megabytes() {
  return megabytes_in_status("VmRSS:");
}

std::uint64_t peak_megabytes() {
  return megabytes_in_status("VmHWM:");
}

}  // namespace qwitness
