#include "tools/qbf-audit/checks/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <string>
#include <vector>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <system_error>

#include "formats/io/file.hpp"
#include "tools/common/watchdog.hpp"

namespace qwitness::audit {
namespace {

/// vfork, since the cost of fork would grow with the audit, and posix_spawn cannot tie the child to our life.
[[gnu::noinline]] pid_t start(const Command& command, char* const* arguments, int output) {
  const pid_t child = vfork();  // NOLINT(*vfork)
  if (child != 0) return child;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  // In a group of its own, the terminal's Ctrl-C does not end it before it ends the audit.
  setpgid(0, 0);
  const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  for (const int descriptor : command.descriptors) fcntl(descriptor, F_SETFD, 0);
  if (dup2(output, STDOUT_FILENO) >= 0 && dup2(nothing, STDIN_FILENO) >= 0 &&
      dup2(nothing, STDERR_FILENO) >= 0) {
    execv(command.program.c_str(), arguments);
  }
  _exit(127);
}

}  // namespace

ProcessResult run_process(Command command, double seconds) {
  std::vector<char*> arguments(command.arguments.size() + 1);
  for (std::size_t i = 0; i < command.arguments.size(); ++i) arguments[i] = command.arguments[i].data();
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  File reading(ends[0], "a pipe", "open");
  File writing(ends[1], "a pipe", "open");
  const pid_t child = start(command, arguments.data(), ends[1]);
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  writing.close();

  ProcessResult result;
  const double deadline = seconds_since_start() + seconds;
  std::array<char, 1 << 12> buffer{};
  for (std::size_t count = 1; count > 0 && !result.timed_out;
       result.timed_out = seconds_since_start() > deadline) {
    pollfd waiting{ends[0], POLLIN, 0};
    if (poll(&waiting, 1, 250) <= 0) continue;
    count = reading.read(buffer);
    result.output.append(buffer.data(), count);
  }
  if (result.timed_out) kill(child, SIGKILL);
  int status = 0;
  pid_t waited = waitpid(child, &status, 0);
  while (waited < 0 && errno == EINTR) waited = waitpid(child, &status, 0);
  if (waited < 0) throw std::system_error(errno, std::generic_category(), "cannot wait for a process");
  if (WIFEXITED(status)) result.exit_code = WEXITSTATUS(status);
  if (WIFSIGNALED(status)) result.signal = WTERMSIG(status);
  return result;
}

}  // namespace qwitness::audit
