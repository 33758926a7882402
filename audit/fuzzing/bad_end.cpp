#include "audit/fuzzing/bad_end.hpp"

#include <string.h>

#include <algorithm>
#include <cctype>
#include <csignal>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <sstream>
#include <string>

#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "core/formatted.hpp"
#include "process/files.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

/// The line of standard error that best tells why the solver has ended. That is the last, unless a sanitizer
/// or a failed assertion has named the cause before it.
std::string last_words_of(const SolverRun& run) {
  // AddressSanitizer prints about 3 KB after its summary.
  constexpr std::size_t searched_bytes = 8192;
  constexpr std::size_t longest_line = 400;
  if (!run.has_written(RunFile::Stderr)) return "";
  const std::string tail = run.without_paths(tail_of(run.path_of(RunFile::Stderr), searched_bytes));
  std::size_t within = std::string::npos;
  for (const char* marker : {"SUMMARY: ", "Assertion ", "panicked at "}) {
    if (within == std::string::npos) within = tail.rfind(marker);
  }
  const std::size_t start = tail.rfind('\n', within) + 1;
  return tail.substr(start, std::min(tail.find('\n', start) - start, longest_line));
}

/// Leaves out the words with digits, which are mostly variables, counts or addresses, and so change with the
/// formula. What is left tells one failed assertion from another.
std::string without_numbers(const std::string& line) {
  std::string result;
  std::istringstream words(line);
  for (std::string word; words >> word;) {
    if (std::ranges::none_of(word, [](unsigned char c) { return std::isdigit(c) != 0; }))
      result += " " + word;
  }
  return result;
}

Finding crash_of(const SolverRun& run) {
  const ProcessEnd& end = run.end();
  const char* signal_name = sigabbrev_np(end.signal);
  const std::string how = end.signal == 0          ? formatted("it exits with {}", end.exit_code)
                          : signal_name != nullptr ? formatted("it dies of SIG{}", signal_name)
                                                   : formatted("it dies of signal {}", end.signal);
  // A program that ends itself says why. Before any other signal, it has printed whatever it was doing.
  const std::string line = end.signal == 0 || end.signal == SIGABRT ? last_words_of(run) : "";
  return {RunResult::Fault, line.empty() ? how : formatted("{}, after printing: {}", how, line),
          Symptom{FaultKind::Crash, how + without_numbers(line)}};
}

}  // namespace

std::optional<Finding> judge_end(const SolverRun& run) {
  if (run.limit() == SolverRun::Limit::Time) return {{RunResult::Timeout, "it hits its time limit"}};
  if (run.limit() == SolverRun::Limit::Memory) return {{RunResult::MemoryLimit, "it hits its memory limit"}};
  if (run.limit() == SolverRun::Limit::Output) return {{RunResult::OutputLimit, "it hits its output limit"}};
  switch (run.end().exit_code) {
    case 0:
    case 10:
    case 20:
    case exit_code_of_giving_up: return std::nullopt;
    // A shell, the dynamic loader and `Process` exit so.
    case 126:
    case 127: {
      const std::string line = last_words_of(run);
      return {{RunResult::Error, "the solver cannot be started" + (line.empty() ? "" : ": " + line)}};
    }
    default: return crash_of(run);
  }
}

}  // namespace qwitness::audit
