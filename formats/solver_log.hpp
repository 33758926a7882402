#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"

// The standard output of a solver, as docs/formats.md describes it. A log that states both answers is an
// InputError.

namespace qwitness {

struct LogOutline {
  std::optional<Player> winner;
  /// It says that there is no answer, and gives none.
  bool gave_up = false;
  /// Or words that only the formula can tell from values.
  bool has_values = false;
  /// In quotes, the last line that is neither understood nor a comment. In a log that states no answer, it is
  /// the last line of any kind. It is empty if there is none.
  std::string unread_line = {};

  bool says_anything() const { return winner || gave_up || has_values; }
};

/// What can be told without the formula. It takes constant memory.
LogOutline skim_solver_log(Input& input);

/// Makes a plain log of one that holds a trace or a circuit. All other lines become empty, so that errors
/// name the right place.
void copy_answer_and_move(Input& input, ByteSink& sink);

struct SolverLog {
  std::optional<Player> winner;
  /// Of prefix variables, as the file has them: they may repeat or contradict each other.
  std::vector<Lit> values;
  /// Values of gates, and of variables that only the formula's header knows.
  std::vector<std::string> ignored;
  /// The log went on with a reply of the loser, and perhaps further, which `values` leaves out.
  bool shows_play = false;
  /// In quotes, the last line that is neither understood nor a comment, if any.
  std::string unread_line;
};

/// A move in a form that is not read is an InputError, since the log must not pass for one without a move.
SolverLog read_solver_log(Input& input, const Formula& formula);

}  // namespace qwitness
