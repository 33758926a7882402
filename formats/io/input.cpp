#include "formats/io/input.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/stopping.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/decoder.hpp"
#include "formats/io/file.hpp"
#include "formats/io/harness.hpp"
#include "formats/io/tar.hpp"

namespace qwitness {
namespace {

constexpr std::size_t buffer_size = 1 << 16;
/// Beyond this, the content of a pipe or a packed file goes to a temporary file: a trace can exceed the
/// memory.
constexpr std::size_t largest_store_in_memory = 16 << 20;

class MemoryStore final : public ByteStore, public ByteSource {
 public:
  explicit MemoryStore(std::string bytes) : bytes_(std::move(bytes)) {}
  std::uint64_t size() const override { return bytes_.size(); }
  void read(std::uint64_t offset, std::span<char> buffer) const override {
    bytes_.copy(buffer.data(), buffer.size(), offset);
  }
  std::size_t read(std::span<char> buffer) override { return sequential_.read(buffer); }

 private:
  std::string bytes_;
  StoreSource sequential_{*this, 0};
};

/// The name of the encoding if it is UTF-16 or UTF-32, and else null. It goes by the byte-order mark or, as
/// all our formats begin in ASCII, by the zero bytes.
const char* wide_encoding(std::string_view head) {
  if (head.size() < 4) return nullptr;
  const auto zero = [&](std::size_t i) { return head[i] == '\0'; };
  if (!zero(0) && zero(2) && zero(3) && (zero(1) || head.starts_with("\xFF\xFE"))) return "UTF-32LE";
  if (zero(0) && zero(1) && !zero(3)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE") || (!zero(0) && zero(1) && zero(3))) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF") || (zero(0) && !zero(1) && zero(2))) return "UTF-16BE";
  return nullptr;
}

}  // namespace

Input::Input(std::shared_ptr<ByteSource> source, std::shared_ptr<const ByteStore> store, std::string name)
    : source_(std::move(source)), store_(std::move(store)), name_(std::move(name)) {}

Input Input::open(const std::string& path) {
  const std::string name = path == "-" ? "<stdin>" : path;
  // Work that can be stopped waits for the writer of a named pipe as it reads, and not here.
  const int flags = O_RDONLY | O_CLOEXEC | (can_be_stopped() ? O_NONBLOCK : 0);
  const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : ::open(path.c_str(), flags);
  const auto file = std::make_shared<File>(descriptor, name, "open");
  Input input(file, file->is_seekable() ? file : nullptr, name);
  input.decode();
  return input;
}

Input Input::from_memory(std::string bytes, std::string name) {
  const auto memory = std::make_shared<MemoryStore>(std::move(bytes));
  Input input(memory, memory, std::move(name));
  input.decode();
  return input;
}

Input Input::from_store(std::shared_ptr<const ByteStore> store, std::string name) {
  auto source = std::make_shared<StoreSource>(*store, 0);
  return {std::move(source), std::move(store), std::move(name)};
}

void Input::decode() {
  for (std::size_t layers = 1; unpack(); ++layers) {
    if (layers > limits::packing_layers)
      throw InputError("{}: it is packed more than {} times over", name_, limits::packing_layers);
  }
  if (const char* encoding = wide_encoding(peek(4)))
    wrap([=](Input inner) {
      return decoded(std::move(inner), encoding, [=] { return make_transcoder(encoding); });
    });
  while (peek(3) == "\xEF\xBB\xBF") {
    peeked_used_ += 3;
    store_.reset();
  }
  if (!is_from_harness(*this)) return;
  const auto notes = std::make_shared<HarnessNotes>();
  wrap([&](Input inner) { return without_harness(std::move(inner), notes); });
  harness_notes_ = notes;
}

bool Input::unpack() {
  // An archive begins with a file's name, which can look like any magic. Its checksum is the surer sign.
  if (begins_tar(peek(tar_block_size))) {
    wrap(only_file_of_tar);
    return true;
  }
  const std::optional<Compression> compression = compression_by_content(peek(signature_size));
  if (!compression) return false;
  wrap([format = *compression](Input inner) {
    return decoded(std::move(inner), compression_name(format), [=] { return make_decompressor(format); });
  });
  return true;
}

void Input::wrap(const std::function<std::shared_ptr<ByteSource>(Input)>& make_layer) {
  std::string name = name_;
  std::shared_ptr<ByteSource> layer = make_layer(std::move(*this));
  *this = Input(std::move(layer), nullptr, std::move(name));
}

std::string_view Input::peek(std::size_t count) {
  for (std::size_t got = 1; got > 0 && peeked_.size() < peeked_used_ + count;) {
    peeked_.erase(0, std::exchange(peeked_used_, 0));
    const std::size_t before = peeked_.size();
    peeked_.resize(before + std::max<std::size_t>(count, 4096));
    got = source_->read(std::span(peeked_).subspan(before));
    peeked_.resize(before + got);
  }
  return std::string_view(peeked_).substr(peeked_used_, count);
}

std::size_t Input::read(std::span<char> buffer) {
  stopping_point();
  if (peeked_used_ == peeked_.size()) {
    const std::size_t count = source_->read(buffer);
    if (count == 0 && harness_notes_ && harness_notes_->is_cut)
      throw InputError("{}: runsolver or BenchExec has cut lines out of it; raise its limit on output",
                       name_);
    return count;
  }
  const std::size_t count = peeked_.copy(buffer.data(), buffer.size(), peeked_used_);
  peeked_used_ += count;
  return count;
}

std::shared_ptr<const HarnessNotes> Input::take_harness_notes() {
  return harness_notes_ ? std::move(harness_notes_) : std::make_shared<HarnessNotes>();
}

std::shared_ptr<const ByteStore> Input::into_store() && {
  if (store_) return store_;
  std::string bytes;
  std::shared_ptr<File> spool;
  std::vector<char> buffer(buffer_size);
  while (const std::size_t count = read(buffer)) {
    bytes.append(buffer.data(), count);
    if (bytes.size() < (spool ? 4 * buffer_size : largest_store_in_memory)) continue;
    if (!spool) spool = nameless_file();
    spool->write(bytes);
    bytes.clear();
  }
  if (!spool) return std::make_shared<MemoryStore>(std::move(bytes));
  spool->write(bytes);
  return spool;
}

}  // namespace qwitness
