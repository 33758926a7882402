#pragma once

#include <optional>
#include <string>

#include "audit/fuzzing/solver_run.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"

namespace qwitness::audit {

/// What a solver has said by its exit code and on its standard output.
struct SolverOutput {
  /// Standard output begins like a proof or a circuit.
  bool is_evidence = false;
  /// Some line begins with the header of one. Without that, a log might only look like a proof.
  bool has_header = false;
  std::optional<Player> by_exit_code;
  std::optional<Player> by_log;
  /// The log or the exit code says that there is no answer.
  bool gave_up = false;
  /// If no answer is recognised, but one may have been given in other words: the last line, in quotes.
  std::string unread_answer;
  /// Set if the log may have a first move. It states an answer even if only the exit code does.
  std::optional<std::string> log_with_move;
  /// Set if the log may hold something that cannot be judged. It says why.
  std::string why_unread;

  std::optional<Player> claim() const { return by_log ? by_log : by_exit_code; }
  Input move_input() const { return Input::from_memory(log_with_move.value(), "stdout"); }
};

SolverOutput read_solver_output(const SolverRun& run);

}  // namespace qwitness::audit
