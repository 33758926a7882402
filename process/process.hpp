#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/io/file.hpp"

namespace qwitness {

struct Command {
  /// A name without a slash is looked for on the PATH.
  std::filesystem::path program;
  /// The whole argv: the first argument is the name that a list of processes shows.
  std::vector<std::string> arguments;
  /// The descriptors that the process inherits, besides its standard streams.
  std::vector<int> descriptors;
  /// The size to which the process may write any one file. With this limit it dumps no core either.
  std::optional<std::uint64_t> file_bytes = {};
};

/// One of the two is set: the exit code is negative if a signal ended the process.
struct ProcessEnd {
  int exit_code = -1;
  int signal = 0;
};

/// A program that runs with no shell. It is killed with this object, and on Linux also when the thread that
/// started it ends.
class Process {
 public:
  /// A stream that is null is /dev/null.
  struct Streams {
    const File* input = nullptr;
    const File* output = nullptr;
    const File* errors = nullptr;
  };

  Process(Command command, Streams streams);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  /// The program and all that it has started, but for a daemon that has made a session of its own.
  std::vector<pid_t> session() const;
  /// Kills the whole session.
  void kill() const;
  /// Waits for at most this long. If true, `wait` returns at once.
  bool ends_within(std::chrono::milliseconds time) const;
  ProcessEnd wait();

 private:
  bool has_ended() const;

  pid_t id_;
  bool is_awaited_ = false;
};

struct Pipe {
  std::unique_ptr<File> reading;
  std::unique_ptr<File> writing;
};

Pipe make_pipe();

struct ProcessResult {
  std::string output;
  ProcessEnd end;
  bool timed_out = false;
};

/// Runs a program to its end, and collects its standard output. It is killed after `seconds`.
ProcessResult run_process(Command command, double seconds);

/// The first executable file of this name in the folders of the PATH. An empty entry is left out, since a
/// stray colon must not bring in the current folder, which may hold a competitor's files.
std::optional<std::filesystem::path> find_on_path(const std::filesystem::path& name);
bool is_executable(const std::filesystem::path& file);

/// The folder of the executable that is running.
std::filesystem::path own_folder();

}  // namespace qwitness
