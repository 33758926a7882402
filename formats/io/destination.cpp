#include "formats/io/destination.hpp"

#include <unistd.h>

#include <climits>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

#include "core/error.hpp"
#include "core/names.hpp"

namespace qwitness {
namespace {

namespace fs = std::filesystem;

/// The entries of /proc/PID/fd look like links to files, but stand for open descriptors.
std::optional<Destination> as_descriptor(const fs::path& path) {
  const std::optional<std::uint64_t> number = parse_number(path.filename().string());
  if (!number || *number > INT_MAX) return std::nullopt;
  std::error_code ignored;
  const fs::path folder = fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored);
  if (folder.filename() != "fd") return std::nullopt;
  for (const char* own : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    if (folder == fs::weakly_canonical(own, ignored))
      return Destination{Destination::Kind::Descriptor, path, static_cast<int>(*number)};
  }
  if (folder.string().starts_with("/proc/")) return Destination{Destination::Kind::Stream, path};
  return std::nullopt;
}

}  // namespace

Destination destination_of(const std::string& name) {
  // A minimal container may lack these links.
  if (name == "-" || name == "/dev/stdout")
    return {Destination::Kind::Descriptor, "/dev/stdout", STDOUT_FILENO};
  if (name == "/dev/stderr") return {Destination::Kind::Descriptor, name, STDERR_FILENO};
  // As many as Linux follows.
  constexpr int most_links = 40;
  fs::path path = name;
  for (int links = 0; links <= most_links; ++links) {
    if (const std::optional<Destination> descriptor = as_descriptor(path)) return *descriptor;
    std::error_code is_no_link;
    const fs::path target = fs::read_symlink(path, is_no_link);
    if (is_no_link) {
      std::error_code ignored;
      const bool is_file =
          !path.empty() && (!fs::exists(path, ignored) || fs::is_regular_file(path, ignored));
      return {is_file ? Destination::Kind::File : Destination::Kind::Stream, path};
    }
    path = path.parent_path() / target;
  }
  throw InputError("{}: cannot write: its links form a loop", name);
}

}  // namespace qwitness
