#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"

// A *log* is the standard output of a QBF solver; docs/formats.md lists the dialects. It may state an answer,
// and a *move*: values of the outermost block with which the winner wins, mostly as `V LITERAL... 0`. What is
// not understood must never pass for the lack of an answer or a move, or a wrong one would go unjudged. So
// the readers report such lines. A log that states both answers is an InputError.

namespace qwitness {

struct LogOutline {
  std::optional<Player> winner;
  /// The log says that there is no answer, and gives none.
  bool gave_up = false;
  /// The log has values, or words that only the formula can tell from values.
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
  /// The values of prefix variables, as the file has them: they may repeat or contradict each other.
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
