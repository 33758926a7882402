#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "formats/io/bytes.hpp"

namespace qwitness {

/// An open file descriptor. Every failure is an InputError that names the file.
class File final : public ByteSource, public ByteSink, public ByteStore {
 public:
  /// Takes over the descriptor. If that is negative, reports `errno` as a failure to do `action`.
  File(int descriptor, std::string name, std::string_view action);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() override;

  /// Whether it can serve as a store: a regular file that nothing has read from.
  bool is_seekable() const { return seekable_; }
  int descriptor() const { return descriptor_; }
  /// A path by which to open the file anew, here or in a process that inherits the descriptor.
  std::string path() const { return "/dev/fd/" + std::to_string(descriptor_); }

  std::size_t read(std::span<char> buffer) override;
  void write(std::string_view bytes) override;
  std::uint64_t size() const override { return size_; }
  void read(std::uint64_t offset, std::span<char> buffer) const override;
  void truncate(std::uint64_t size);
  /// Some file systems report a full disk only now.
  void close();

 private:
  [[noreturn]] void fail(std::string_view action) const;

  int descriptor_;
  std::string name_;
  bool seekable_ = false;
  std::uint64_t size_ = 0;
};

/// An empty file in `TMPDIR`, which is gone once it is closed.
std::shared_ptr<File> nameless_file();

}  // namespace qwitness
