#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// A file that appears whole or not at all: it is written under another name until `commit`. It takes the
/// mode of the file that it replaces, and links to it stay. The suffix picks the compression. `-` is standard
/// output; that, any other descriptor, a device or a pipe is written directly.
class OutputFile final : public ByteSink {
 public:
  explicit OutputFile(const std::string& name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  /// Has `fill` write the whole content, and closes the file. `check` reads that content back before anybody
  /// else can see it, and throws if it is wrong.
  void write_checked(const std::function<void(ByteSink&)>& fill, const std::function<void(Input&)>& check);
  /// Writes what is pending. After this, only a renaming can still fail.
  void close();
  void commit();

  /// For a process that is about to die: removes all unfinished files, and blocks whoever would begin or
  /// commit another.
  static void discard_all();

 private:
  void begin_under_another_name();
  void compress(std::string_view bytes, Codec::Chunk chunk);

  /// For messages.
  std::string name_;
  std::string path_;
  /// Empty if the file is written directly, or committed.
  std::string temporary_;
  std::unique_ptr<File> file_;
  std::unique_ptr<Codec> compressor_;
};

}  // namespace qwitness
