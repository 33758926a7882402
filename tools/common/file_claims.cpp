#include "tools/common/file_claims.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <string>
#include <system_error>

#include "core/error.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/output_file.hpp"
#include "tools/common/standard_input.hpp"

namespace qwitness {
namespace {

/// A name such as /dev/fd/5 must mean a descriptor that the caller passed on, and not one of our own files.
/// Ours are told by their close-on-exec flag, which an inherited descriptor cannot have.
void require_inherited_for_writing(const std::string& path, int descriptor) {
  if (fcntl(descriptor, F_GETFD) != 0 || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY)
    throw InputError("{}: cannot write: descriptor {} is not open for writing", path, descriptor);
}

}  // namespace

bool same_file(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  if (a.empty() || b.empty()) return false;
  std::error_code ignored;
  if (fs::exists(a, ignored)) return fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
  // A loop of links names no file at all.
  if (ignored) return false;
  const auto final_name = [&](const std::string& name) {
    return fs::weakly_canonical(fs::absolute(destination_of(name).path, ignored), ignored);
  };
  return final_name(a) == final_name(b);
}

void FileClaims::add_input(const std::string& path) {
  for (const std::string& output : outputs_) {
    if (same_file(path, output) && std::filesystem::exists(path))
      throw InputError("{}: the output would replace an input", output);
  }
  inputs_.push_back(path);
}

void FileClaims::add_output(const std::string& path) {
  const Destination destination = destination_of(path);
  if (destination.descriptor == STDOUT_FILENO) {
    if (writes_standard_output_) throw InputError("only one output can be standard output");
    writes_standard_output_ = true;
  }
  const std::string name = path == "-" ? destination.path : path;
  for (const std::string& input : inputs_) {
    if (same_file(input, name)) throw InputError("{}: the output would replace an input", path);
  }
  for (const std::string& output : outputs_) {
    // Two descriptors may share a log.
    const bool are_shared = destination.kind == Destination::Kind::Descriptor &&
                            destination_of(output).kind == Destination::Kind::Descriptor;
    if (!are_shared && same_file(output, name)) throw InputError("{}: two outputs have this name", path);
  }
  if (destination.kind == Destination::Kind::Descriptor)
    require_inherited_for_writing(path, destination.descriptor);
  // Creating the file on trial shows that it can be written. That would disturb a device or a pipe.
  std::error_code ignored;
  if (!std::filesystem::is_other(name, ignored)) const OutputFile trial(path);
  outputs_.push_back(name);
}

bool FileClaims::reads_standard_input() const {
  return std::ranges::any_of(inputs_, is_standard_input);
}

}  // namespace qwitness
