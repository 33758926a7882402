#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "formats/io/bytes.hpp"

namespace qwitness {

/// What runsolver or BenchExec has written of a solver's run; see harness.hpp.
struct HarnessNotes {
  std::optional<std::uint64_t> exit_code;
  bool has_hit_limit = false;
  /// The output was too long, so the harness has left out its middle.
  bool is_cut = false;
};

/// The content of a file, pipe or string: decompressed, out of its tar archive, in UTF-8 if it was UTF-16 or
/// UTF-32, and without a byte-order mark or the lines of a harness. Readers of all formats start from this.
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
  /// Passes over the first `count` bytes of the last `peek`.
  void skip_peeked(std::size_t count) { peeked_used_ += count; }

  std::size_t read(std::span<char> buffer) override;

  /// For a reader of logs. A *harness* is runsolver or BenchExec. The notes are whole once the end is read,
  /// and empty without a harness. Unless they are taken, the end of an output that the harness has cut is an
  /// InputError.
  std::shared_ptr<const HarnessNotes> take_harness_notes();

  /// The whole content, of which nothing may have been read. A plain file stays where it is. Anything else
  /// goes to memory or, if large, to a nameless file in `TMPDIR`.
  std::shared_ptr<const ByteStore> into_store() &&;

 private:
  Input(std::shared_ptr<ByteSource> source, std::shared_ptr<const ByteStore> store, std::string name);
  /// Takes off the packing, converts to UTF-8, and takes off a harness, in this order.
  void decode();
  /// Takes off one layer of compression or archiving. False if there is none.
  bool unpack();
  /// From now on, the bytes come through a layer that reads them from what this input was.
  void wrap(const std::function<std::shared_ptr<ByteSource>(Input)>& make_layer);

  std::shared_ptr<ByteSource> source_;
  /// The same bytes, if they can be read at any offset.
  std::shared_ptr<const ByteStore> store_;
  std::string name_;
  std::shared_ptr<HarnessNotes> harness_notes_;
  std::string peeked_;
  std::size_t peeked_used_ = 0;
};

/// Keeps the content of an input, of which nothing may have been read, for a reader that needs several
/// passes.
class Rereadable {
 public:
  explicit Rereadable(Input input) : name_(input.name()), bytes_(std::move(input).into_store()) {}

  Input from_start() const { return Input::from_store(bytes_, name_); }

 private:
  std::string name_;
  std::shared_ptr<const ByteStore> bytes_;
};

}  // namespace qwitness
