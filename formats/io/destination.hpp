#pragma once

#include <cstdint>
#include <string>

namespace qwitness {

/// What the name of an output stands for, once its links are followed.
struct Destination {
  enum class Kind : std::uint8_t {
    /// A regular file, which need not exist yet. Only this kind can be replaced as a whole.
    File,
    /// A descriptor of this process, such as `-`, /dev/stderr or /dev/fd/3. Others may share the file behind
    /// it, as the lines of a script share a log.
    Descriptor,
    /// A device, a pipe, or a descriptor of another process.
    Stream,
  };

  Kind kind;
  /// The end of the chain of links, even where that dangles.
  std::string path;
  /// Set for a Descriptor.
  int descriptor = -1;
};

/// Throws an InputError if the links form a loop.
Destination destination_of(const std::string& name);

}  // namespace qwitness
