#pragma once

#include <memory>
#include <string>

#include "formats/io/codec.hpp"
#include "formats/io/file.hpp"

namespace qwitness {

/// A file that appears whole or not at all: it is written under another name until `commit`. The suffix picks
/// the compression. `-` is standard output; that, a device or a pipe is written directly.
class OutputFile final : public ByteSink {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  /// Writes what is pending. After this, only a renaming can still fail.
  void close();
  void commit();

  /// For a process that is about to die: removes all unfinished files, and blocks whoever would begin or
  /// commit another.
  static void discard_all();

 private:
  void compress(std::string_view bytes, bool last);

  std::string path_;
  /// Empty if the file is written directly, or committed.
  std::string temporary_;
  std::unique_ptr<File> file_;
  std::unique_ptr<Codec> compressor_;
};

}  // namespace qwitness
