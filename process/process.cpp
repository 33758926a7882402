#include "process/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cassert>
#include <cerrno>
#include <chrono>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <system_error>

#include "formats/io/file.hpp"

namespace qwitness {
namespace {

/// How long `run_process` waits for output before it looks at the deadline again.
constexpr int poll_milliseconds = 250;

/// Uses vfork: the cost of fork would grow with the parent's memory, and posix_spawn cannot have the child
/// killed when the parent dies.
[[gnu::noinline]] pid_t start_child(const Command& command, char* const* arguments,
                                    const Process::Streams& streams) {
  const pid_t child = vfork();  // NOLINT(*vfork)
  if (child != 0) return child;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  // The child gets its own process group, so that the terminal's Ctrl-C reaches only the parent.
  setpgid(0, 0);
  const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  const auto connect = [&](const File* file, int stream) {
    return dup2(file != nullptr ? file->descriptor() : nothing, stream) >= 0;
  };
  for (const int descriptor : command.descriptors) fcntl(descriptor, F_SETFD, 0);
  if (connect(streams.output, STDOUT_FILENO) && connect(streams.input, STDIN_FILENO) &&
      connect(streams.errors, STDERR_FILENO)) {
    execv(command.program.c_str(), arguments);
  }
  _exit(127);
}

pid_t await_child(pid_t child, int* status) {
  pid_t waited = waitpid(child, status, 0);
  while (waited < 0 && errno == EINTR) waited = waitpid(child, status, 0);
  return waited;
}

}  // namespace

Process::Process(Command command, Streams streams) {
  // An ignored SIGCHLD, which is inherited, would hide how the process ended.
  std::signal(SIGCHLD, SIG_DFL);
  std::vector<char*> arguments(command.arguments.size() + 1);
  for (std::size_t i = 0; i < command.arguments.size(); ++i) arguments[i] = command.arguments[i].data();
  id_ = start_child(command, arguments.data(), streams);
  if (id_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
}

Process::~Process() {
  if (is_awaited_) return;
  kill();
  await_child(id_, nullptr);
}

void Process::kill() const {
  assert(!is_awaited_);
  ::kill(id_, SIGKILL);
}

void Process::kill_group() const {
  assert(!is_awaited_);
  ::kill(-id_, SIGKILL);
}

bool Process::has_ended() const {
  assert(!is_awaited_);
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0;
}

ProcessEnd Process::wait() {
  assert(!is_awaited_);
  is_awaited_ = true;
  int status = 0;
  if (await_child(id_, &status) < 0)
    throw std::system_error(errno, std::generic_category(), "cannot wait for a process");
  if (WIFSIGNALED(status)) return {.signal = WTERMSIG(status)};
  return {.exit_code = WEXITSTATUS(status)};
}

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  return {std::make_unique<File>(ends[0], "a pipe", "open"),
          std::make_unique<File>(ends[1], "a pipe", "open")};
}

ProcessResult run_process(Command command, double seconds) {
  Pipe output = make_pipe();
  Process process(std::move(command), {.output = output.writing.get()});
  output.writing.reset();

  ProcessResult result;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  std::array<char, 1 << 12> buffer{};
  for (std::size_t count = 1; count > 0 && !result.timed_out;
       result.timed_out = std::chrono::steady_clock::now() > deadline) {
    pollfd waiting{output.reading->descriptor(), POLLIN, 0};
    if (poll(&waiting, 1, poll_milliseconds) <= 0) continue;
    count = output.reading->read(buffer);
    result.output.append(buffer.data(), count);
  }
  if (result.timed_out) process.kill();
  result.end = process.wait();
  return result;
}

std::filesystem::path own_folder() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path();
}

}  // namespace qwitness
