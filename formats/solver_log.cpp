#include "formats/solver_log.hpp"

#include <algorithm>
#include <cctype>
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

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> capitals) {
  const auto same_letter = [](char capital, unsigned char given) { return capital == std::toupper(given); };
  return std::ranges::any_of(
      capitals, [&](std::string_view known) { return std::ranges::equal(known, word, same_letter); });
}

std::optional<StatedAnswer> answer_in_word(std::string_view word) {
  if (is_one_of(word, {"SAT", "SATISFIABLE", "TRUE"})) return StatedAnswer::True;
  if (is_one_of(word, {"UNSAT", "UNSATISFIABLE", "FALSE"})) return StatedAnswer::False;
  if (is_one_of(word, {"UNKNOWN", "UNDEF", "INDETERMINATE"})) return StatedAnswer::Unknown;
  return std::nullopt;
}

/// CAQE answers in a comment. Other comments speak of SAT calls, and so must not count.
bool is_answer_of_caqe(Words line) {
  return line.size() == 2 && line[0] == "c" && (line[1] == "Satisfiable" || line[1] == "Unsatisfiable");
}

std::optional<StatedAnswer> answer_in_line(Words line) {
  // So DepQBF ends a trace when it prints a move too.
  if (line.size() >= 4 && line[0] == "r" && line[1] == "s") line = line.subspan(1);
  if (line.size() >= 3 && line[0] == "s" && (line[1] == "cnf" || line[1] == "qcir")) {
    if (line[2] == "1") return StatedAnswer::True;
    return line[2] == "0" ? StatedAnswer::False : StatedAnswer::Unknown;
  }
  if (line.size() <= 1) return line.empty() ? std::nullopt : answer_in_word(line[0]);
  const bool is_announced = line[0] == "s" || line[0] == "r" || is_one_of(line[0], {"RESULT:", "ANSWER:"});
  return is_announced || is_answer_of_caqe(line) ? answer_in_word(line[1]) : std::nullopt;
}

std::optional<std::uint64_t> magnitude_of(std::string_view word) {
  return parse_number(word.substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0));
}

enum class Likeness : std::uint8_t { Other, Names, Literals };

/// Without the formula, only numbers and signs tell literals from other words.
Likeness likeness_to_literals(Words line) {
  const auto is_name = [](std::string_view word) {
    return !word.empty() && std::ranges::all_of(word, [](unsigned char letter) {
      return std::isalnum(letter) != 0 || letter == '_';
    });
  };
  const auto is_signed = [](const std::string& word) {
    return word.starts_with('-') || word.starts_with('+');
  };
  const auto is_literal = [&](const std::string& word) {
    return is_name(std::string_view(word).substr(is_signed(word) ? 1 : 0));
  };
  const auto is_number = [](const std::string& word) { return magnitude_of(word).has_value(); };
  if (line.front() == "0" || line.front() == "c" || !std::ranges::all_of(line, is_literal))
    return Likeness::Other;
  return std::ranges::all_of(line, is_number) || std::ranges::any_of(line, is_signed) ? Likeness::Literals
                                                                                      : Likeness::Names;
}

/// Refuses to read more than a log may have.
class LogBytes final : public ByteSource {
 public:
  explicit LogBytes(Input& input) : input_(input) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = input_.read(buffer);
    bytes_ += count;
    if (bytes_ > limits::log_bytes)
      throw InputError("{}: a solver's log may have {} bytes at most", input_.name(), limits::log_bytes);
    return count;
  }

 private:
  Input& input_;
  std::uint64_t bytes_ = 0;
};

/// Goes through a log, notes the lines that state an answer, and hands out the others.
class LogLines {
 public:
  explicit LogLines(Input& input) : bytes_(input), scanner_(bytes_, input.name()) {}

  /// No words at the end of the file.
  std::vector<std::string> next(std::size_t most_words = SIZE_MAX) {
    while (scanner_.skip_space() != Scanner::end) {
      std::vector<std::string> words = read_line_words(scanner_, most_words);
      if (const std::optional<StatedAnswer> answer = answer_in_line(words)) {
        note(*answer);
        is_caqes_ |= is_answer_of_caqe(words);
      } else if (!words.empty() && !is_exit_code(words)) {
        return words;
      }
    }
    return {};
  }

  std::uint64_t line() const { return scanner_.line(); }
  std::optional<Player> winner() const { return winner_; }
  bool has_status() const { return has_status_; }
  bool is_caqes() const { return is_caqes_; }

 private:
  /// Scripts often append it.
  bool is_exit_code(Words line) const {
    return winner_ && line.size() == 1 && line[0] == (winner_ == Player::Exists ? "10" : "20");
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

  LogBytes bytes_;
  Scanner scanner_;
  std::optional<Player> winner_;
  std::uint64_t answer_line_ = 0;
  bool has_status_ = false;
  bool is_caqes_ = false;
};

/// A variable may be called `v` or `c`, and a line of bare literals may look like a solver's chatter. What
/// such a line is depends on whether the file turns out to be a solver's, so values are read at its end.
class LogReader {
 public:
  LogReader(Input& input, const Formula& formula) : name_(input.name()), lines_(input), formula_(formula) {}

  SolverLog read() && {
    for (std::vector<std::string> words; !(words = lines_.next()).empty();) sort_out(std::move(words));
    log_.winner = lines_.winner();
    // It may be an answer in words that are not known, and that must not go unjudged.
    if (first_chatter_ && !lines_.has_status()) {
      throw InputError("{}:{}: {} is no literal of the formula, and no line states an answer", name_,
                       first_chatter_->number, in_quotes(first_chatter_->words[0]));
    }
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
    if (has_markers_ && !is_marked && (lines_.has_status() || begins_remark(words.front()))) return;
    for (const std::string& word : is_marked ? marked_values(words) : words) {
      const std::optional<Lit> literal = find_literal(word, formula_);
      if (literal && formula_.prefix.contains(literal->var())) {
        log_.values.push_back(*literal);
      } else if (word == "0" && !literal) {
        continue;
      } else if (literal || is_declared(word)) {
        log_.ignored.push_back(word);
      } else {
        throw InputError("{}:{}: {} is no literal of the formula", name_, line.number, in_quotes(word));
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
    const bool goes_on =
        std::ranges::any_of(log_.values, is_before) && std::ranges::any_of(log_.values, is_after);
    log_.shows_play = reply != UINT32_MAX && (goes_on || lines_.is_caqes());
    if (log_.shows_play) std::erase_if(log_.values, std::not_fn(is_before));
  }

  bool is_declared(const std::string& word) const {
    const std::uint64_t number = magnitude_of(word).value_or(0);
    return formula_.form == Formula::Form::Cnf && number >= 1 && number <= formula_.declared_variables;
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
  LogLines lines(input);
  bool has_values = false;
  bool has_names = false;
  for (std::vector<std::string> words; !(words = lines.next(telling_words)).empty();) {
    // A file with just an exit code is no move.
    if (words.size() == 1 && !lines.has_status() && (words[0] == "10" || words[0] == "20")) continue;
    if (is_value_marker(words.front())) {
      has_values |= !marked_values(words).empty();
      continue;
    }
    const Likeness likeness = likeness_to_literals(words);
    has_values |= likeness == Likeness::Literals;
    has_names |= likeness == Likeness::Names;
  }
  // Beside an answer, plain names may be a move that sets all to true. Only the formula can tell.
  return {lines.winner(), lines.has_status() && !lines.winner(), has_values || (has_names && lines.winner())};
}

void copy_answer_and_move(Input& input, ByteSink& sink) {
  constexpr std::size_t chunk = 1 << 16;
  LogBytes bytes(input);
  Scanner scanner(bytes, input.name());
  std::string kept;
  while (scanner.peek() != Scanner::end) {
    // In a binary trace, the answer follows the last step on what looks like one line.
    std::string text;
    bool is_binary = false;
    for (; !scanner.at_line_end(); scanner.advance()) {
      const int next = scanner.peek();
      if (std::isprint(next) == 0 && std::isblank(next) == 0) {
        is_binary = true;
        text.clear();
      } else if (!text.empty() || std::isblank(next) == 0) {
        text += static_cast<char>(next);
      }
    }
    const std::string_view first = std::string_view(text).substr(0, text.find_first_of(" \t,"));
    if (first == "r" || (!is_binary && is_value_marker(first))) kept += text;
    if (scanner.peek() != Scanner::end) {
      kept += static_cast<char>(scanner.peek());
      scanner.advance();
    }
    if (kept.size() >= chunk) sink.write(std::exchange(kept, {}));
  }
  sink.write(kept);
}

SolverLog read_solver_log(Input& input, const Formula& formula) {
  return LogReader(input, formula).read();
}

}  // namespace qwitness
