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

/// Runs a program in the folder, with no shell, and collects its standard output. It is killed after
/// `seconds`, and on Linux also when the audit is.
ProcessResult run_process(std::vector<std::string> command, const std::filesystem::path& folder,
                          double seconds);

}  // namespace qwitness::audit
