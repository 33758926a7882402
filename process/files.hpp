#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// The files through which we talk to another program.

namespace qwitness {

/// Whether the path can go into a user's shell command as it is.
bool is_plain_path(std::string_view path);

/// A new folder with a plain path, in `TMPDIR` or else in /tmp. It is removed with this object.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  std::string path_of(std::string_view name) const { return path_ + "/" + std::string(name); }

 private:
  std::string path_;
};

/// The text with `replacement` for each occurrence of `part`, such as a path for its placeholder.
std::string replaced(std::string text, std::string_view part, std::string_view replacement);

/// The last bytes of a file, without the white space at its end.
std::string tail_of(const std::string& path, std::size_t most_bytes);

}  // namespace qwitness
