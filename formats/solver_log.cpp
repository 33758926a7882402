#include "formats/solver_log.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/line_words.hpp"

namespace qwitness {
namespace {

enum class StatedAnswer : std::uint8_t { True, False, Unknown };

std::optional<StatedAnswer> answer_in_word(std::string_view word) {
  const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
  };
  if (is_one_of({"SAT", "SATISFIABLE", "Satisfiable", "TRUE"})) return StatedAnswer::True;
  if (is_one_of({"UNSAT", "UNSATISFIABLE", "Unsatisfiable", "FALSE"})) return StatedAnswer::False;
  if (is_one_of({"UNKNOWN", "Unknown", "UNDEF", "INDETERMINATE"})) return StatedAnswer::Unknown;
  return std::nullopt;
}

std::optional<StatedAnswer> answer_in_line(Words line) {
  if (line.size() >= 3 && line[0] == "s" && (line[1] == "cnf" || line[1] == "qcir")) {
    if (line[2] == "1") return StatedAnswer::True;
    return line[2] == "0" ? StatedAnswer::False : StatedAnswer::Unknown;
  }
  if (line.size() == 1) return answer_in_word(line[0]);
  if (line.size() == 2 && (line[0] == "s" || line[0] == "r")) return answer_in_word(line[1]);
  // CAQE answers in a comment. Other comments speak of SAT calls, and so must not count.
  if (line.size() == 2 && line[0] == "c" && line[1].ends_with("atisfiable")) return answer_in_word(line[1]);
  return std::nullopt;
}

std::optional<std::uint64_t> magnitude_of(std::string_view word) {
  return parse_number(word.substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0));
}

/// Goes through a log, notes the lines that state an answer, and hands out the others.
class LogLines final : private ByteSource {
 public:
  explicit LogLines(Input& input) : input_(input), scanner_(*this, input.name()) {}

  /// No words at the end of the file.
  std::vector<std::string> next(std::size_t most_words = SIZE_MAX) {
    while (scanner_.skip_space() != Scanner::end) {
      std::vector<std::string> words = read_line_words(scanner_, most_words);
      if (const std::optional<StatedAnswer> answer = answer_in_line(words)) {
        note(*answer);
      } else if (!words.empty()) {
        return words;
      }
    }
    return {};
  }

  std::uint64_t line() const { return scanner_.line(); }
  std::optional<Player> winner() const { return winner_; }
  bool has_status() const { return has_status_; }

 private:
  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = input_.read(buffer);
    bytes_ += count;
    if (bytes_ > limits::log_bytes)
      throw InputError("{}: a solver's log may have {} bytes at most", input_.name(), limits::log_bytes);
    return count;
  }

  void note(StatedAnswer answer) {
    has_status_ = true;
    if (answer == StatedAnswer::Unknown) return;
    const Player winner = answer == StatedAnswer::True ? Player::Exists : Player::Forall;
    if (winner_ == opponent_of(winner))
      scanner_.fail("this answer contradicts that of line {}", answer_line_);
    winner_ = winner;
    answer_line_ = line();
  }

  Input& input_;
  std::uint64_t bytes_ = 0;
  Scanner scanner_;
  std::optional<Player> winner_;
  std::uint64_t answer_line_ = 0;
  bool has_status_ = false;
};

/// A variable may be called `v` or `c`, and a line of bare literals may look like a solver's chatter. What
/// such a line is depends on whether the file turns out to be a solver's, so values are read at its end.
class LogReader {
 public:
  LogReader(Input& input, const Formula& formula) : name_(input.name()), lines_(input), formula_(formula) {}

  SolverLog read() && {
    for (std::vector<std::string> words; !(words = lines_.next()).empty();) sort_out(std::move(words));
    log_.winner = lines_.winner();
    if (first_chatter_ && !lines_.has_status() && !has_markers_)
      refuse(*first_chatter_, first_chatter_->words[0]);
    for (const Line& line : kept_) read_values(line);
    if (log_.winner) cut_play_short(*log_.winner);
    return std::move(log_);
  }

 private:
  struct Line {
    std::uint64_t number;
    std::vector<std::string> words;
  };

  static bool begins_remark(const std::string& word) {
    return word == "c" || word == "s" || word.starts_with('#');
  }

  bool is_value(const std::string& word) const { return word == "0" || find_literal(word, formula_); }

  void sort_out(std::vector<std::string> words) {
    Line line{lines_.line(), std::move(words)};
    const std::string& first = line.words.front();
    const bool is_all_values = std::ranges::all_of(
        line.words, [&](const std::string& word) { return is_value(word) || magnitude_of(word); });
    has_markers_ |= begins_with_marker(line.words, formula_);
    if (is_value_marker(first) || is_all_values || (is_value(first) && !begins_remark(first))) {
      kept_.push_back(std::move(line));
    } else if (!begins_remark(first) && !first_chatter_) {
      first_chatter_ = std::move(line);
    }
  }

  void read_values(const Line& line) {
    const Words words = line.words;
    const bool is_solvers = has_markers_ || lines_.has_status();
    const bool is_marked = is_solvers && is_value_marker(words.front());
    if (has_markers_ && begins_remark(words.front())) return;
    for (const std::string& word : is_marked ? marked_values(words) : words) {
      const std::optional<Lit> literal = find_literal(word, formula_);
      if (literal && formula_.prefix.contains(literal->var())) {
        log_.values.push_back(*literal);
      } else if (word == "0" && !literal) {
        continue;
      } else if (literal || is_declared(word)) {
        log_.ignored.push_back(word);
      } else {
        refuse(line, word);
      }
    }
  }

  /// CAQE may print the last play that it has looked at. What follows the loser's reply holds for that alone.
  void cut_play_short(Player winner) {
    const Prefix& prefix = formula_.prefix;
    std::uint32_t reply = UINT32_MAX;
    for (const Lit value : log_.values) {
      if (prefix.player(value.var()) != winner) reply = std::min(reply, prefix.block_of(value.var()));
    }
    const auto is_before = [&](Lit value) { return prefix.block_of(value.var()) < reply; };
    const auto is_after = [&](Lit value) { return prefix.block_of(value.var()) > reply; };
    log_.shows_play =
        std::ranges::any_of(log_.values, is_before) && std::ranges::any_of(log_.values, is_after);
    if (log_.shows_play) std::erase_if(log_.values, std::not_fn(is_before));
  }

  bool is_declared(const std::string& word) const {
    const std::uint64_t number = magnitude_of(word).value_or(0);
    return formula_.form == Formula::Form::Cnf && number >= 1 && number <= formula_.declared_variables;
  }

  [[noreturn]] void refuse(const Line& line, const std::string& word) const {
    throw InputError("{}:{}: {} is no literal of the formula", name_, line.number, in_quotes(word));
  }

  std::string name_;
  LogLines lines_;
  const Formula& formula_;
  std::vector<Line> kept_;
  std::optional<Line> first_chatter_;
  bool has_markers_ = false;
  SolverLog log_;
};

}  // namespace

LogOutline skim_solver_log(Input& input) {
  constexpr std::size_t telling_words = 8;
  const auto is_number = [](const std::string& word) { return magnitude_of(word).has_value(); };
  LogLines lines(input);
  bool has_values = false;
  for (std::vector<std::string> words; !(words = lines.next(telling_words)).empty();) {
    has_values |= is_value_marker(words.front())
                      ? !marked_values(words).empty()
                      : words.front() != "0" && std::ranges::all_of(words, is_number);
  }
  return {lines.winner(), lines.has_status() && !lines.winner(), has_values};
}

SolverLog read_solver_log(Input& input, const Formula& formula) {
  return LogReader(input, formula).read();
}

}  // namespace qwitness
