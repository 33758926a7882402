#include "pipeline/spill_files.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/spill.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/file.hpp"

namespace qwitness {

class SpillFiles::Area final : public SpillArea {
 public:
  explicit Area(std::shared_ptr<Usage> usage) : usage_(std::move(usage)) {}
  Area(const Area&) = delete;
  Area& operator=(const Area&) = delete;
  ~Area() override { usage_->bytes -= in_file_; }

  std::size_t store(std::string_view bytes) override {
    constexpr std::uint64_t most_in_memory = 2 << 20;
    if (in_memory_ >= most_in_memory && !file_ && !usage_->lacks_folder) open_file();
    if (!file_) {
      in_memory_ += kept_.emplace_back(bytes).size();
      return kept_.size() - 1;
    }
    const std::size_t size = bytes.size();
    const std::uint64_t offset = in_file_;
    const std::unique_ptr<Codec> compressor = make_quick_compressor();
    std::string buffer(size, '\0');
    for (Codec::Status status = Codec::Status::More; status != Codec::Status::End;) {
      std::span<char> room(buffer);
      status = step(*compressor, bytes, room);
      const std::string_view packed(buffer.data(), room.data());
      file_->write(packed);
      in_file_ += packed.size();
      usage_->bytes += packed.size();
    }
    frames_.push_back({offset, in_file_ - offset, size});
    return kept_.size() + frames_.size() - 1;
  }

  void load(std::size_t number, std::string& bytes) const override {
    if (number < kept_.size()) {
      bytes = kept_[number];
      return;
    }
    const Frame& frame = frames_[number - kept_.size()];
    std::string packed(frame.packed_size, '\0');
    file_->read(frame.offset, packed);
    bytes.resize(frame.size);
    std::string_view input = packed;
    std::span<char> room(bytes);
    if (step(*make_decompressor(Compression::Zstd), input, room) != Codec::Status::End || !room.empty())
      throw damaged();
  }

 private:
  struct Frame {
    std::uint64_t offset;
    std::size_t packed_size;
    std::size_t size;
  };

  static InputError damaged() { return InputError("a temporary file with a proof has been damaged"); }

  static Codec::Status step(Codec& codec, std::string_view& input, std::span<char>& room) {
    const Codec::Status status = codec.step(input, room, Codec::Chunk::Last);
    if (status == Codec::Status::Corrupt) throw damaged();
    return status;
  }

  void open_file() {
    try {
      file_ = nameless_file();
    } catch (const InputError&) {
      usage_->lacks_folder = true;
    }
  }

  std::shared_ptr<Usage> usage_;
  /// What has come before the file.
  std::vector<std::string> kept_;
  std::uint64_t in_memory_ = 0;
  std::shared_ptr<File> file_;
  std::vector<Frame> frames_;
  std::uint64_t in_file_ = 0;
};

Spill SpillFiles::open() const {
  return std::make_shared<Area>(usage_);
}

}  // namespace qwitness
