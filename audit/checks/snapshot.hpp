#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"

namespace qwitness::audit {

/// A private copy of a file. Checks read only such copies, so a digest is always that of the bytes that were
/// checked, whatever happens to the file meanwhile.
class Snapshot {
 public:
  /// `name` is a path from `root`. Every failure is an InputError.
  Snapshot(const std::filesystem::path& root, const std::string& name);

  const std::string& name() const { return name_; }
  const std::string& sha256() const { return sha256_; }
  int descriptor() const { return file_->descriptor(); }
  /// Opens the copy, here or in a process that inherits the descriptor.
  std::string path() const { return file_->path(); }
  /// Replaces the copy by what `filter` makes of it. The digest stays that of the original file.
  void reduce(void (*filter)(Input&, ByteSink&));
  /// Replaces each `path()` in a message by the file's name.
  std::string with_name(std::string message) const;

 private:
  std::string name_;
  std::shared_ptr<File> file_;
  std::string sha256_;
};

}  // namespace qwitness::audit
