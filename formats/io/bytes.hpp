#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace qwitness {

/// Bytes that are read once, from the first to the last.
class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Fills some of the buffer. Returns 0 only at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

class ByteSink {
 public:
  virtual ~ByteSink() = default;
  virtual void write(std::string_view bytes) = 0;
};

inline void copy_bytes(ByteSource& source, ByteSink& sink) {
  std::string buffer(1 << 16, '\0');
  while (const std::size_t count = source.read(buffer)) sink.write({buffer.data(), count});
}

/// Bytes that several threads can read at any offset.
class ByteStore {
 public:
  virtual ~ByteStore() = default;
  virtual std::uint64_t size() const = 0;
  /// Fills the whole buffer, which must not reach past the end.
  virtual void read(std::uint64_t offset, std::span<char> buffer) const = 0;
};

/// Reads a store from an offset on.
class StoreSource final : public ByteSource {
 public:
  StoreSource(const ByteStore& store, std::uint64_t offset) : store_(store), offset_(offset) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = std::min<std::uint64_t>(buffer.size(), store_.size() - offset_);
    store_.read(offset_, buffer.first(size));
    offset_ += size;
    return size;
  }

 private:
  const ByteStore& store_;
  std::uint64_t offset_;
};

class StringSink final : public ByteSink {
 public:
  void write(std::string_view bytes) override { text.append(bytes); }
  std::string text;
};

/// All that is left in the source.
inline std::string text_of(ByteSource& source) {
  StringSink sink;
  copy_bytes(source, sink);
  return std::move(sink.text);
}

}  // namespace qwitness
