#include "formats/io/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/error.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

template <class Call>
ssize_t despite_signals(Call call) {
  ssize_t result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

/// A pipe may stay silent for ever, and the work must still stop when asked to.
void await_input(int descriptor) {
  // The longest delay before a request to stop is seen.
  constexpr int milliseconds = 10;
  pollfd awaited{.fd = descriptor, .events = POLLIN, .revents = 0};
  while (despite_signals([&] { return poll(&awaited, 1, milliseconds); }) == 0) stopping_point();
}

}  // namespace

File::File(int descriptor, std::string name, std::string_view action)
    : descriptor_(descriptor), name_(std::move(name)) {
  struct stat status {};
  if (descriptor < 0 || fstat(descriptor, &status) != 0) fail(action);
  seekable_ = S_ISREG(status.st_mode) && status.st_size > 0 && lseek(descriptor, 0, SEEK_CUR) == 0;
  size_ = seekable_ ? static_cast<std::uint64_t>(status.st_size) : 0;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::size_t File::read(std::span<char> buffer) {
  if (can_be_stopped()) await_input(descriptor_);
  const ssize_t count = despite_signals([&] { return ::read(descriptor_, buffer.data(), buffer.size()); });
  if (count < 0) fail("read");
  return static_cast<std::size_t>(count);
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = despite_signals([&] { return ::write(descriptor_, bytes.data(), bytes.size()); });
    if (count < 0) fail("write");
    bytes.remove_prefix(static_cast<std::size_t>(count));
    size_ += static_cast<std::uint64_t>(count);
  }
}

void File::read(std::uint64_t offset, std::span<char> buffer) const {
  while (!buffer.empty()) {
    const ssize_t count = despite_signals(
        [&] { return pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset)); });
    if (count < 0) fail("read");
    if (count == 0) throw InputError("{}: the file shrank while it was being read", name_);
    buffer = buffer.subspan(static_cast<std::size_t>(count));
    offset += static_cast<std::uint64_t>(count);
  }
}

void File::truncate(std::uint64_t size) {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("write");
  size_ = size;
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) fail("write");
}

void File::fail(std::string_view action) const {
  throw InputError("{}: cannot {}: {}", name_, action, std::generic_category().message(errno));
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

}  // namespace qwitness
