#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "formats/io/bytes.hpp"

namespace qwitness {

/// The content of a file, pipe or string: decompressed, out of its tar archive, in UTF-8 if it was UTF-16 or
/// UTF-32, and without a byte-order mark. Readers of all formats start from this.
class Input final : public ByteSource {
 public:
  /// `-` is standard input.
  static Input open(const std::string& path);
  static Input from_memory(std::string bytes, std::string name);
  /// Reads again what `into_store` has kept.
  static Input from_store(std::shared_ptr<const ByteStore> store, std::string name);

  const std::string& name() const { return name_; }
  /// The next bytes, which stay unread. Fewer only at the end.
  std::string_view peek(std::size_t count);
  std::size_t read(std::span<char> buffer) override;

  /// The whole content, of which nothing may have been read. A plain file stays where it is. Anything else
  /// goes to memory or, if large, to a nameless file in `TMPDIR`.
  std::shared_ptr<const ByteStore> into_store() &&;

 private:
  Input(std::shared_ptr<ByteSource> source, std::shared_ptr<const ByteStore> store, std::string name);
  void decode();
  /// Takes off one layer of compression or archiving. False if there is none.
  bool unpack();
  /// From now on, the bytes come through a layer that reads them from what this input was.
  void wrap(const std::function<std::shared_ptr<ByteSource>(Input)>& make_layer);

  std::shared_ptr<ByteSource> source_;
  /// The same bytes, if they can be read at any offset.
  std::shared_ptr<const ByteStore> store_;
  std::string name_;
  std::string peeked_;
  std::size_t peeked_used_ = 0;
};

}  // namespace qwitness
