#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace qwitness::audit {

struct ProcessResult {
  std::string output;
  /// One of these is set: the exit code is negative if a signal ended the process.
  int exit_code = -1;
  int signal = 0;
  bool timed_out = false;
};

struct Command {
  std::filesystem::path program;
  /// The first is the name that the process goes by.
  std::vector<std::string> arguments;
  /// The descriptors that it inherits.
  std::vector<int> descriptors;
};

/// Runs a program with no shell, and collects its standard output. It is killed after `seconds`, and on Linux
/// also when the audit is.
ProcessResult run_process(Command command, double seconds);

}  // namespace qwitness::audit
