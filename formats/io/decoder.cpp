#include "formats/io/decoder.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/input.hpp"

namespace qwitness {
namespace {

class Decoder final : public ByteSource {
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
  /// One step of the codec. False at the end of the input.
  bool decode_more() {
    if (pending_.size() < longest_character && !exhausted_) refill();
    if (!codec_) {
      pending_.remove_prefix(std::min(pending_.find_first_not_of('\0'), pending_.size()));
      if (pending_.empty()) return !exhausted_;
      codec_ = make_codec_();
    }
    std::span<char> room = output_;
    const std::size_t before = pending_.size();
    const Codec::Status status =
        codec_->step(pending_, room, exhausted_ ? Codec::Chunk::Last : Codec::Chunk::Inner);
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

  static constexpr std::size_t buffer_size = 1 << 16;
  /// iconv takes only whole characters, so the input is refilled once fewer bytes are left than one can have.
  static constexpr std::size_t longest_character = 4;
  Input encoded_;
  std::string_view format_;
  std::function<std::unique_ptr<Codec>()> make_codec_;
  /// Null between two streams.
  std::unique_ptr<Codec> codec_;
  std::vector<char> input_ = std::vector<char>(buffer_size);
  std::vector<char> output_ = std::vector<char>(buffer_size);
  /// What is not yet decoded of `input_`, and what is not yet handed out of `output_`.
  std::string_view pending_;
  std::string_view decoded_;
  bool exhausted_ = false;
};

}  // namespace

std::shared_ptr<ByteSource> decoded(Input encoded, std::string_view format,
                                    std::function<std::unique_ptr<Codec>()> make_codec) {
  return std::make_shared<Decoder>(std::move(encoded), format, std::move(make_codec));
}

}  // namespace qwitness
