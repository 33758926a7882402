#include "process/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <system_error>

#include "core/names.hpp"
#include "formats/io/file.hpp"

namespace qwitness {
namespace {

/// How long `run_process` waits for output before it looks at the deadline again.
constexpr int poll_milliseconds = 250;

void lower_limit(decltype(RLIMIT_CORE) resource, rlim_t bound) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0) return;
  limit.rlim_cur = std::min(limit.rlim_cur, bound);
  setrlimit(resource, &limit);
}

/// Uses vfork: the cost of fork would grow with the parent's memory, and posix_spawn cannot have the child
/// killed when the parent dies.
[[gnu::noinline]] pid_t start_child(const Command& command, char* const* arguments,
                                    const Process::Streams& streams) {
  const pid_t child = vfork();  // NOLINT(*vfork)
  if (child != 0) return child;
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  // The child gets its own process group, so that the terminal's Ctrl-C reaches only the parent. It gets a
  // session too, which still holds a program that makes a further group, as `timeout` does.
  setsid();
  // The tools block or ignore some signals, which another program must not inherit.
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  signal(SIGPIPE, SIG_DFL);
  signal(SIGXFSZ, SIG_DFL);
  if (command.file_bytes) {
    lower_limit(RLIMIT_FSIZE, *command.file_bytes);
    lower_limit(RLIMIT_CORE, 0);
  }
  const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  const auto connect = [&](const File* file, int stream) {
    return dup2(file != nullptr ? file->descriptor() : nothing, stream) >= 0;
  };
  for (const int descriptor : command.descriptors) fcntl(descriptor, F_SETFD, 0);
  if (connect(streams.output, STDOUT_FILENO) && connect(streams.input, STDIN_FILENO) &&
      connect(streams.errors, STDERR_FILENO)) {
    execvp(command.program.c_str(), arguments);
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
  ::kill(-id_, SIGKILL);
  // Killing whole groups also catches a process that is forked meanwhile.
  for (const pid_t member : session()) {
    if (const pid_t group = getpgid(member); group > 1) ::kill(-group, SIGKILL);
  }
}

std::vector<pid_t> Process::session() const {
  assert(!is_awaited_);
  std::vector<pid_t> members;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error), end; !error && entry != end;
       entry.increment(error)) {
    const auto process = static_cast<pid_t>(parse_number(entry->path().filename().string()).value_or(0));
    if (process != 0 && getsid(process) == id_) members.push_back(process);
  }
  return members;
}

bool Process::ends_within(std::chrono::milliseconds time) const {
  // A pidfd can be read once its process has ended. Where the system has none, this only sleeps.
  pollfd end{static_cast<int>(syscall(SYS_pidfd_open, id_, 0)), POLLIN, 0};
  poll(&end, 1, end.fd >= 0 ? static_cast<int>(time.count()) : 1);
  if (end.fd >= 0) close(end.fd);
  return has_ended();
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

std::optional<std::filesystem::path> find_on_path(const std::filesystem::path& name) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (!folder.empty() && is_executable(folder / name)) return std::filesystem::absolute(folder / name);
  }
  return std::nullopt;
}

bool is_executable(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0;
}

std::filesystem::path own_folder() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path();
}

}  // namespace qwitness
