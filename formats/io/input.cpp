#include "formats/io/input.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "core/error.hpp"
#include "formats/io/file.hpp"

namespace qwitness {
namespace {

constexpr std::size_t buffer_size = 1 << 16;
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

/// By the byte-order mark or, as all our formats begin in ASCII, by the zero bytes.
const char* wide_encoding(std::string_view head) {
  if (head.size() < 4) return nullptr;
  const auto zero = [&](std::size_t i) { return head[i] == '\0'; };
  if (!zero(0) && zero(2) && zero(3) && (zero(1) || head.starts_with("\xFF\xFE"))) return "UTF-32LE";
  if (zero(0) && zero(1) && !zero(3)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE") || (!zero(0) && zero(1) && zero(3))) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF") || (zero(0) && !zero(1) && zero(2))) return "UTF-16BE";
  return nullptr;
}

std::shared_ptr<File> nameless_file() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string path = folder + "/qwitness-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor >= 0) unlink(path.c_str());
  return std::make_shared<File>(descriptor, "a temporary file in " + folder + " (set TMPDIR to move it)",
                                "create");
}

}  // namespace

/// Reads another input through a codec. Archives may be concatenated.
class Input::Decoder final : public ByteSource {
 public:
  Decoder(Input encoded, std::string_view format, std::function<std::unique_ptr<Codec>()> make_codec)
      : encoded_(std::move(encoded)),
        format_(format),
        make_codec_(std::move(make_codec)),
        codec_(make_codec_()) {}

  std::size_t read(std::span<char> buffer) override {
    while (decoded_.empty() && decode_more()) {
    }
    const std::size_t count = decoded_.copy(buffer.data(), buffer.size());
    decoded_.remove_prefix(count);
    return count;
  }

 private:
  bool decode_more() {
    if (pending_.size() < longest_character && !exhausted_) refill();
    if (!codec_ && pending_.empty()) return false;
    if (!codec_) codec_ = make_codec_();
    std::span<char> room = output_;
    const std::size_t before = pending_.size();
    const Codec::Status status = codec_->step(pending_, room, exhausted_);
    decoded_ = {output_.data(), output_.size() - room.size()};
    if (status == Codec::Status::Corrupt)
      throw InputError("{}: the {} data is corrupt", encoded_.name(), format_);
    if (status == Codec::Status::End) {
      codec_.reset();
    } else if (exhausted_ && decoded_.empty() && pending_.size() == before) {
      throw InputError("{}: the {} data is cut off", encoded_.name(), format_);
    }
    return true;
  }

  void refill() {
    const std::size_t kept = pending_.size();
    std::copy(pending_.begin(), pending_.end(), input_.begin());
    const std::size_t count = encoded_.read(std::span(input_).subspan(kept));
    exhausted_ = count == 0;
    pending_ = {input_.data(), kept + count};
  }

  static constexpr std::size_t longest_character = 4;
  Input encoded_;
  std::string_view format_;
  std::function<std::unique_ptr<Codec>()> make_codec_;
  std::unique_ptr<Codec> codec_;
  std::vector<char> input_ = std::vector<char>(buffer_size);
  std::vector<char> output_ = std::vector<char>(buffer_size);
  std::string_view pending_;
  std::string_view decoded_;
  bool exhausted_ = false;
};

Input::Input(std::shared_ptr<ByteSource> source, std::shared_ptr<const ByteStore> store, std::string name)
    : source_(std::move(source)), store_(std::move(store)), name_(std::move(name)) {}

Input Input::open(const std::string& path) {
  const std::string name = path == "-" ? "<stdin>" : path;
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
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

void Input::decode() {
  if (const std::optional<Compression> compression = compression_by_content(peek(6))) {
    add_decoder(compression_name(*compression), [=] { return make_decompressor(*compression); });
  }
  if (const char* encoding = wide_encoding(peek(4))) {
    add_decoder(encoding, [=] { return make_transcoder(encoding); });
  }
  while (peek(3) == "\xEF\xBB\xBF") {
    peeked_used_ += 3;
    store_.reset();
  }
}

void Input::add_decoder(std::string_view format, std::function<std::unique_ptr<Codec>()> make_codec) {
  std::string name = name_;
  *this = Input(std::make_shared<Decoder>(std::move(*this), format, std::move(make_codec)), nullptr,
                std::move(name));
}

std::string_view Input::peek(std::size_t count) {
  for (std::size_t got = 1; got > 0 && peeked_.size() < peeked_used_ + count;) {
    const std::size_t before = peeked_.size();
    peeked_.resize(before + std::max<std::size_t>(count, 4096));
    got = source_->read(std::span(peeked_).subspan(before));
    peeked_.resize(before + got);
  }
  return std::string_view(peeked_).substr(peeked_used_, count);
}

std::size_t Input::read(std::span<char> buffer) {
  if (peeked_used_ == peeked_.size()) return source_->read(buffer);
  const std::size_t count = peeked_.copy(buffer.data(), buffer.size(), peeked_used_);
  peeked_used_ += count;
  return count;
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
