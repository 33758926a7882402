#include "formats/io/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <mutex>
#include <set>

#include "core/error.hpp"

namespace qwitness {
namespace {

struct Unfinished {
  std::recursive_mutex mutex;
  std::set<std::string> paths;
  unsigned begun = 0;
};

Unfinished& unfinished() {
  static Unfinished files;
  return files;
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : path_(path) {
  namespace fs = std::filesystem;
  if (const std::optional<Compression> compression = compression_by_suffix(path)) {
    compressor_ = make_compressor(*compression);
  }
  std::error_code ignored;
  if (path == "-" || path == "/dev/stdout") {
    file_ = std::make_unique<File>(dup(STDOUT_FILENO), "<stdout>", "write");
  } else if (path.empty() || (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored))) {
    file_ = std::make_unique<File>(open(path.c_str(), O_WRONLY | O_CLOEXEC), path, "write");
  } else {
    if (fs::is_symlink(path, ignored) && fs::exists(path, ignored)) path_ = fs::canonical(path);
    const std::lock_guard lock(unfinished().mutex);
    const std::string temporary =
        fs::path(path_).replace_filename(fmt::format(".qwitness-{}-{}", getpid(), ++unfinished().begun));
    unlink(temporary.c_str());
    file_ = std::make_unique<File>(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666),
                                   path, "write");
    temporary_ = temporary;
    unfinished().paths.insert(temporary_);
  }
}

OutputFile::~OutputFile() {
  if (temporary_.empty()) return;
  const std::lock_guard lock(unfinished().mutex);
  unlink(temporary_.c_str());
  unfinished().paths.erase(temporary_);
}

void OutputFile::write(std::string_view bytes) {
  compressor_ ? compress(bytes, false) : file_->write(bytes);
}

void OutputFile::compress(std::string_view bytes, bool last) {
  std::array<char, 1 << 15> buffer{};
  for (Codec::Status status = Codec::Status::More; last ? status != Codec::Status::End : !bytes.empty();) {
    std::span<char> room = buffer;
    status = compressor_->step(bytes, room, last);
    if (status == Codec::Status::Corrupt) throw InputError("{}: the compression failed", path_);
    file_->write({buffer.data(), buffer.size() - room.size()});
  }
}

void OutputFile::close() {
  if (!file_) return;
  if (compressor_) compress({}, true);
  file_->close();
  file_.reset();
}

void OutputFile::commit() {
  close();
  if (temporary_.empty()) return;
  const std::lock_guard lock(unfinished().mutex);
  std::error_code error;
  std::filesystem::rename(temporary_, path_, error);
  if (error) throw InputError("{}: cannot write: {}", path_, error.message());
  unfinished().paths.erase(temporary_);
  temporary_.clear();
}

void OutputFile::discard_all() {
  unfinished().mutex.lock();
  for (const std::string& path : unfinished().paths) unlink(path.c_str());
}

}  // namespace qwitness
