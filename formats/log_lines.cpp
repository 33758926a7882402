#include "formats/log_lines.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "formats/line_words.hpp"

namespace qwitness {
namespace {

struct StatedAnswer {
  /// Nothing if the solver gives up.
  std::optional<Player> winner;
};

std::optional<StatedAnswer> answer_in_word(std::string_view word) {
  if (word.ends_with('.') || word.ends_with('!')) word.remove_suffix(1);
  if (is_one_of(word, {"SAT", "SATISFIABLE", "TRUE"})) return StatedAnswer{Player::Exists};
  if (is_one_of(word, {"UNSAT", "UNSATISFIABLE", "FALSE"})) return StatedAnswer{Player::Forall};
  if (is_one_of(word, {"UNKNOWN", "UNDEF", "INDETERMINATE"})) return StatedAnswer{};
  return std::nullopt;
}

/// The word after `s cnf`.
std::optional<StatedAnswer> answer_in_qdimacs(std::string_view word) {
  if (word == "1" || word == "0") return StatedAnswer{word == "1" ? Player::Exists : Player::Forall};
  return word == "-1" ? StatedAnswer{} : answer_in_word(word);
}

/// CAQE answers in a comment. Other comments speak of SAT calls, and so must not count.
bool is_answer_of_caqe(Words line) {
  return line.size() == 2 && line[0] == "c" && (line[1] == "Satisfiable" || line[1] == "Unsatisfiable");
}

/// sKizzo writes "The instance evaluates to TRUE.", and GhostQ "#Seed:  1. true.  Bt:2, ...".
std::optional<StatedAnswer> answer_in_sentence(Words line) {
  if (line.size() == 5 && line[0] == "The" && line[2] == "evaluates" && line[3] == "to")
    return answer_in_word(line[4]);
  if (!line[0].starts_with("#Seed:")) return std::nullopt;
  // A long seed follows the colon without a space.
  const std::size_t place = line[0] == "#Seed:" ? 2 : 1;
  return place < line.size() ? answer_in_word(line[place]) : std::nullopt;
}

std::optional<StatedAnswer> answer_in_line(Words line) {
  // DepQBF ends a trace in `r s cnf ...` when it prints a move too.
  if (line.size() >= 4 && line[0] == "r" && line[1] == "s") line = line.subspan(1);
  if (line.size() >= 3 && line[0] == "s" && (line[1] == "cnf" || line[1] == "qcir"))
    return answer_in_qdimacs(line[2]);
  if (line.size() <= 1) return line.empty() ? std::nullopt : answer_in_word(line[0]);
  const bool is_announced = line[0] == "s" || line[0] == "r" || is_one_of(line[0], {"RESULT:", "ANSWER:"});
  return is_announced || is_answer_of_caqe(line) ? answer_in_word(line[1]) : answer_in_sentence(line);
}

/// By the convention of SAT and QBF solvers.
std::string_view exit_code_of(Player winner) {
  return winner == Player::Exists ? "10" : "20";
}

}  // namespace

std::size_t LogBytes::read(std::span<char> buffer) {
  const std::size_t count = input_.read(buffer);
  bytes_ += count;
  if (bytes_ > limits::log_bytes)
    throw InputError("{}: a solver's log may have {} bytes at most", input_.name(), limits::log_bytes);
  return count;
}

std::vector<std::string> LogLines::next(std::size_t most_words) {
  while (scanner_.skip_space() != Scanner::end) {
    std::vector<std::string> words = read_line_words(scanner_, most_words);
    // Scripts often append the exit code.
    const bool is_exit_code = winner_ && words.size() == 1 && words[0] == exit_code_of(*winner_);
    if (const std::optional<StatedAnswer> answer = answer_in_line(words)) {
      note_answer(answer->winner);
      is_caqes_ |= is_answer_of_caqe(words);
    } else if (!words.empty() && !is_exit_code) {
      return words;
    }
  }
  if (!has_status_) note_end_of_run();
  return {};
}

void LogLines::note_answer(std::optional<Player> winner) {
  has_status_ = true;
  if (!winner) return;
  if (winner_ == opponent_of(*winner)) scanner_.fail("this answer contradicts that of line {}", answer_line_);
  winner_ = winner;
  answer_line_ = line();
}

void LogLines::note_end_of_run() {
  if (harness_->has_hit_limit) return note_answer(std::nullopt);
  for (const Player winner : {Player::Exists, Player::Forall}) {
    if (std::to_string(harness_->exit_code.value_or(0)) == exit_code_of(winner)) note_answer(winner);
  }
}

}  // namespace qwitness
