#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "process/files.hpp"
#include "process/process.hpp"

namespace qwitness::audit {

/// Some solvers exit so without an answer, and others with 0.
inline constexpr int exit_code_of_giving_up = 30;

/// For one run, with the defaults that docs/fuzzing.md states.
struct RunLimits {
  double seconds = 60;
  /// The resident memory of all processes of the run. A limit on the address space would keep a solver that
  /// is built with a sanitizer from starting.
  std::uint64_t megabytes = 4096;
  /// For each file that the solver writes.
  std::uint64_t output_megabytes = 256;
};

/// One run of the solver, in a process group of its own. Its files stay for as long as this object lives.
class SolverRun {
 public:
  enum class Limit : std::uint8_t { Time, Memory, Output };

  /// Returns once the solver has ended, and all that it has started is killed.
  SolverRun(const SolverCommand& command, const Specimen& specimen, const RunLimits& limits);

  /// The limit that has ended the run, if any.
  std::optional<Limit> limit() const { return limit_; }
  const ProcessEnd& end() const { return end_; }
  double seconds() const { return seconds_; }

  std::string path_of(RunFile file) const;
  /// Anything but a regular file does not count, since reading it might never end.
  bool has_written(RunFile file) const;
  /// Puts the plain name of each file in the place of its path, which differs from run to run.
  std::string without_paths(std::string message) const;

 private:
  void execute(const SolverCommand& command, const RunLimits& limits);
  bool has_hit_output_limit(std::uint64_t bytes) const;

  TemporaryFolder folder_;
  std::string suffix_;
  std::string formula_path_;
  std::optional<Limit> limit_;
  ProcessEnd end_;
  double seconds_ = 0;
};

}  // namespace qwitness::audit
