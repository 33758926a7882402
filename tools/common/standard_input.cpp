#include "tools/common/standard_input.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace qwitness {

WaitingInput waiting_on_standard_input() {
  struct stat status {};
  if (fstat(STDIN_FILENO, &status) != 0) return WaitingInput::None;
  if (S_ISREG(status.st_mode))
    return lseek(STDIN_FILENO, 0, SEEK_CUR) < status.st_size ? WaitingInput::Present : WaitingInput::None;
  if (!S_ISFIFO(status.st_mode) && !S_ISSOCK(status.st_mode)) return WaitingInput::None;
  // A pipe is ready if it has bytes or is closed. The count, taken afterwards, tells which.
  pollfd input{STDIN_FILENO, POLLIN, 0};
  if (poll(&input, 1, 0) <= 0) return WaitingInput::Possible;
  int bytes = 0;
  return ioctl(STDIN_FILENO, FIONREAD, &bytes) == 0 && bytes == 0 ? WaitingInput::None
                                                                  : WaitingInput::Present;
}

bool is_standard_input(const std::string& path) {
  struct stat input {};
  struct stat named {};
  return path == "/dev/stdin" || (fstat(STDIN_FILENO, &input) == 0 && stat(path.c_str(), &named) == 0 &&
                                  input.st_dev == named.st_dev && input.st_ino == named.st_ino);
}

}  // namespace qwitness
