#include "audit/fuzzing/solver_run.hpp"

#include <fcntl.h>
#include <sys/types.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <filesystem>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "core/stopping.hpp"
#include "formats/io/file.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "pipeline/report/resources.hpp"
#include "process/files.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

/// Appending keeps the output in order if the solver opens /dev/stdout anew.
File create_file(const std::string& path) {
  return {open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666), path, "create"};
}

}  // namespace

SolverRun::SolverRun(const SolverCommand& command, const Specimen& specimen, const RunLimits& limits)
    : suffix_(usual_suffix(specimen.format)), formula_path_(folder_.path_of("formula" + suffix_)) {
  // The name of a user's file must never become a part of a shell script.
  if (specimen.path && (is_plain_path(*specimen.path) || !command.embeds_paths())) {
    formula_path_ = *specimen.path;
  } else {
    create_file(formula_path_).write(specimen.text);
  }
  execute(command, limits);
  // This is how `timeout` exits, by which a user's script may call the solver.
  constexpr int exit_code_of_timeout = 124;
  if (!limit_ && end_.exit_code == exit_code_of_timeout) limit_ = Limit::Time;
  if (!limit_ && has_hit_output_limit(limits.output_megabytes << 20)) limit_ = Limit::Output;
}

void SolverRun::execute(const SolverCommand& command, const RunLimits& limits) {
  const File output = create_file(path_of(RunFile::Stdout));
  const File errors = create_file(path_of(RunFile::Stderr));
  const std::vector<std::string> words = command.words([this](RunFile file) { return path_of(file); });
  const Instant start = std::chrono::steady_clock::now();
  Process solver({words.front(), words, {}, limits.output_megabytes << 20},
                 {.output = &output, .errors = &errors});
  // In this time, a process can touch no more than some dozens of megabytes.
  constexpr std::chrono::milliseconds between_checks(15);
  while (!limit_ && !solver.ends_within(between_checks)) {
    stopping_point();
    if (seconds_since(start) >= limits.seconds) limit_ = Limit::Time;
    std::uint64_t megabytes = 0;
    for (const pid_t process : solver.session()) megabytes += resident_megabytes_of(process);
    if (megabytes >= limits.megabytes) limit_ = Limit::Memory;
  }
  solver.kill();
  end_ = solver.wait();
  seconds_ = seconds_since(start);
}

/// At the limit the system sends SIGXFSZ, but a solver may ignore that, or be the child of a shell.
bool SolverRun::has_hit_output_limit(std::uint64_t bytes) const {
  return end_.signal == SIGXFSZ || std::ranges::any_of(written_files, [&](RunFile file) {
           std::error_code error;
           return std::filesystem::file_size(path_of(file), error) >= bytes && !error;
         });
}

std::string SolverRun::path_of(RunFile file) const {
  if (file == RunFile::Formula) return formula_path_;
  // Tools pick the format of what they write by its suffix.
  const std::string suffix = file == RunFile::Certificate ? ".aig" : file == RunFile::Output ? suffix_ : "";
  return folder_.path_of(std::string(name_of(file)) + suffix);
}

bool SolverRun::has_written(RunFile file) const {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path_of(file), ignored);
}

std::string SolverRun::without_paths(std::string message) const {
  for (const RunFile file : written_files)
    message = replaced(std::move(message), path_of(file), name_of(file));
  return replaced(std::move(message), formula_path_, name_of(RunFile::Formula));
}

}  // namespace qwitness::audit
