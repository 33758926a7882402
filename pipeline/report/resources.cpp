#include "pipeline/report/resources.hpp"

#include <sys/resource.h>
#include <sys/types.h>

#include <cstdint>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

namespace qwitness {
namespace {

std::optional<std::uint64_t> megabytes_in_status(const std::string& process, std::string_view field) {
  std::ifstream status("/proc/" + process + "/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return std::stoull(line.substr(field.size())) / 1024;
  }
  return std::nullopt;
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

}  // namespace qwitness
