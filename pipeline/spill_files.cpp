#include "pipeline/spill_files.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/error.hpp"
#include "core/spill.hpp"
#include "formats/io/file.hpp"

namespace qwitness {

class SpillFiles::Area final : public SpillArea {
 public:
  explicit Area(std::shared_ptr<Usage> usage) : usage_(std::move(usage)) {}
  Area(const Area&) = delete;
  Area& operator=(const Area&) = delete;
  ~Area() override { usage_->bytes -= in_file_; }

  std::uint64_t size() const override { return in_memory_ + in_file_; }

  void append(std::string_view bytes) override {
    constexpr std::uint64_t most_in_memory = 2 << 20;
    if (in_memory_ >= most_in_memory && !file_ && !usage_->lacks_folder) open_file();
    if (file_) {
      file_->write(bytes);
      in_file_ += bytes.size();
      usage_->bytes += bytes.size();
    } else {
      pieces_.emplace(in_memory_, bytes);
      in_memory_ += bytes.size();
    }
  }

  void read(std::uint64_t offset, std::span<char> buffer) const override {
    if (offset >= in_memory_) return file_->read(offset - in_memory_, buffer);
    pieces_.at(offset).copy(buffer.data(), buffer.size());
  }

 private:
  void open_file() {
    try {
      file_ = nameless_file();
    } catch (const InputError&) {
      usage_->lacks_folder = true;
    }
  }

  std::shared_ptr<Usage> usage_;
  /// What has come before the file, by offset.
  std::map<std::uint64_t, std::string> pieces_;
  std::uint64_t in_memory_ = 0;
  std::shared_ptr<File> file_;
  std::uint64_t in_file_ = 0;
};

Spill SpillFiles::open() const {
  return std::make_shared<Area>(usage_);
}

}  // namespace qwitness
