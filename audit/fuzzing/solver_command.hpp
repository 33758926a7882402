#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace qwitness::audit {

/// The files of a run. The first four can be named in a command, as `{formula}` and so on. `Output` is the
/// formula that a preprocessor writes.
enum class RunFile : std::uint8_t { Formula, Proof, Certificate, Output, Stdout, Stderr };

/// Those that the solver writes.
inline constexpr std::array written_files{RunFile::Proof, RunFile::Certificate, RunFile::Output,
                                          RunFile::Stdout, RunFile::Stderr};

constexpr std::string_view name_of(RunFile file) {
  constexpr std::array names{"formula", "proof", "certificate", "output", "stdout", "stderr"};
  return names.at(static_cast<std::size_t>(file));
}

/// How the user's solver is called. No shell reads the words.
class SolverCommand {
 public:
  using PathOf = std::function<std::string(RunFile)>;

  /// If no word has `{formula}`, that comes last. A program that cannot be found is an InputError.
  explicit SolverCommand(std::vector<std::string> words);

  bool names(RunFile file) const;
  bool is_preprocessor() const { return names(RunFile::Output); }
  /// Whether some placeholder is only a part of its word, which may then be a script for a shell.
  bool embeds_paths() const;
  /// The program and its arguments, with a path for each placeholder.
  std::vector<std::string> words(const PathOf& path_of) const;
  /// The same as a line for a shell. The paths must be shell text already; all else is quoted.
  std::string shell_line(const PathOf& path_of) const;
  /// With the placeholders left in.
  std::string shell_line() const;

 private:
  std::vector<std::string> words_;
};

/// The word, in quotes unless a shell would leave it as it is.
std::string shell_quoted(std::string_view word);

}  // namespace qwitness::audit
