#include "formats/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <random>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"

namespace qwitness {
namespace {

/// The temporary files of this process that are neither committed nor removed, for `discard_all`.
struct Unfinished {
  std::recursive_mutex mutex;
  std::set<std::string> paths;
  unsigned begun = 0;
};

Unfinished& unfinished() {
  static Unfinished files;
  return files;
}

/// Gives the new file the owner, group and mode of the one that it replaces, if there is one.
void pass_on_access(const std::string& old_file, const std::string& new_file) {
  struct stat old {};
  if (stat(old_file.c_str(), &old) != 0) return;
  // Only root may give a file away, and some file systems have no modes. Neither is worth losing the output.
  constexpr auto same_owner = static_cast<uid_t>(-1);
  [[maybe_unused]] const bool has_group = chown(new_file.c_str(), old.st_uid, old.st_gid) == 0 ||
                                          chown(new_file.c_str(), same_owner, old.st_gid) == 0;
  chmod(new_file.c_str(), old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

}  // namespace

OutputFile::OutputFile(const std::string& name) : name_(name) {
  if (const std::optional<Compression> compression = compression_by_suffix(name)) {
    compressor_ = make_compressor(*compression);
  }
  const Destination destination = destination_of(name);
  path_ = destination.path;
  switch (destination.kind) {
    case Destination::Kind::Descriptor:
      if (destination.descriptor == STDOUT_FILENO) name_ = "<stdout>";
      file_ = std::make_unique<File>(fcntl(destination.descriptor, F_DUPFD_CLOEXEC, 0), name_, "write");
      break;
    case Destination::Kind::Stream:
      file_ = std::make_unique<File>(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), name_, "write");
      break;
    case Destination::Kind::File: begin_under_another_name(); break;
  }
}

void OutputFile::begin_under_another_name() {
  const std::lock_guard lock(unfinished().mutex);
  // Processes on two nodes of a cluster may have the same process id, and write to one folder.
  static const unsigned salt = std::random_device()();
  const std::string temporary = std::filesystem::path(path_).replace_filename(
      formatted(".qwitness-{}-{:x}-{}", getpid(), salt, ++unfinished().begun));
  // The file to be replaced may be private, so until `commit` its successor is.
  const mode_t mode = access(path_.c_str(), F_OK) == 0 ? 0600 : 0666;
  unlink(temporary.c_str());
  file_ = std::make_unique<File>(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode),
                                 name_, "write");
  temporary_ = temporary;
  unfinished().paths.insert(temporary_);
}

OutputFile::~OutputFile() {
  if (temporary_.empty()) return;
  const std::lock_guard lock(unfinished().mutex);
  unlink(temporary_.c_str());
  unfinished().paths.erase(temporary_);
}

void OutputFile::write(std::string_view bytes) {
  if (compressor_) {
    compress(bytes, Codec::Chunk::Inner);
  } else {
    file_->write(bytes);
  }
}

void OutputFile::compress(std::string_view bytes, Codec::Chunk chunk) {
  std::array<char, 1 << 15> buffer{};
  for (Codec::Status status = Codec::Status::More;
       chunk == Codec::Chunk::Last ? status != Codec::Status::End : !bytes.empty();) {
    std::span<char> room = buffer;
    status = compressor_->step(bytes, room, chunk);
    if (status == Codec::Status::Corrupt) throw InputError("{}: the compression failed", name_);
    file_->write({buffer.data(), buffer.size() - room.size()});
  }
}

void OutputFile::close() {
  if (!file_) return;
  if (compressor_) compress({}, Codec::Chunk::Last);
  file_->close();
  file_.reset();
}

void OutputFile::write_checked(const std::function<void(ByteSink&)>& fill,
                               const std::function<void(Input&)>& check) {
  if (temporary_.empty()) {
    // What goes to a stream cannot be taken back, so it is checked first.
    StringSink whole;
    fill(whole);
    Input copy = Input::from_memory(whole.text, name_);
    check(copy);
    write(whole.text);
    close();
    return;
  }
  fill(*this);
  close();
  Input written = Input::open(temporary_);
  check(written);
}

void OutputFile::commit() {
  close();
  if (temporary_.empty()) return;
  const std::lock_guard lock(unfinished().mutex);
  pass_on_access(path_, temporary_);
  std::error_code error;
  std::filesystem::rename(temporary_, path_, error);
  if (error) throw InputError("{}: cannot write: {}", name_, error.message());
  unfinished().paths.erase(temporary_);
  temporary_.clear();
}

void OutputFile::discard_all() {
  unfinished().mutex.lock();
  for (const std::string& path : unfinished().paths) unlink(path.c_str());
}

}  // namespace qwitness
