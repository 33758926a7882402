#include "formats/solver_log.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/line_words.hpp"
#include "formats/log_lines.hpp"

namespace qwitness {
namespace {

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

bool begins_remark(const std::string& word) {
  return word == "c" || word == "s" || word.starts_with('#');
}

/// Qubi writes this line where the first player loses.
bool says_no_move(Words line) {
  return line.size() == 2 && line[0] == "No" && line[1] == "example";
}

/// For a line without an answer or values: whether it could hold either in a form that is not known.
bool is_unexplained(Words line) {
  return !begins_remark(line.front()) && !says_no_move(line);
}

/// The start of a line in quotes, for a message.
std::string quoted(Words line) {
  constexpr std::size_t shown = 120;
  std::string text;
  for (const std::string& word : line.first(std::min(line.size(), shown)))
    text.append(text.empty() ? "" : " ").append(word);
  return in_quotes(text, shown);
}

/// The names and values in a line, whatever brackets, arrows or equals signs stand between them.
std::vector<std::string> bare_words(Words line) {
  std::vector<std::string> words;
  for (const std::string& word : line) {
    for (std::size_t start = 0, end = 0; start < word.size(); start = end + 1) {
      end = std::min(word.find_first_of(":=>()[]{};~!\"'", start), word.size());
      if (const std::string part = word.substr(start, end - start); !part.empty() && part != "-")
        words.push_back(part);
    }
  }
  return words;
}

/// Whether a line that is not marked by `V` seems to state a move all the same: it has a label such as
/// "Assignment:", or it lists names with truth values, or literals behind any label.
bool resembles_move(Words line) {
  const std::vector<std::string> words = bare_words(line);
  if (words.size() < 2 || begins_remark(line.front())) return false;
  const auto is_label = [](const std::string& word) {
    return is_one_of(word, {"ASSIGNMENT", "CERTIFICATE", "COUNTEREXAMPLE", "COUNTERMODEL", "EXAMPLE", "MODEL",
                            "MOVE", "SOLUTION", "VALUATION", "VALUES", "WITNESS", "V"});
  };
  if (is_label(words[0]) || (words.size() > 2 && is_label(words[1]))) return true;

  const Words pairs = Words(words).subspan(words.size() % 2);
  bool has_pairs = std::ranges::any_of(line, [](const std::string& word) {
    return word.find('=') != std::string::npos || word.find("->") != std::string::npos;
  });
  for (std::size_t i = 1; i < pairs.size(); i += 2)
    has_pairs &= is_one_of(pairs[i], {"TRUE", "FALSE", "1", "0"});

  const Words values = Words(words).subspan(1);
  const bool has_literals =
      values.size() > 1 &&
      std::ranges::all_of(values, [](const std::string& word) { return magnitude_of(word).has_value(); }) &&
      (values.back() == "0" ||
       std::ranges::any_of(values, [](const std::string& word) { return word[0] == '-'; }));
  return has_pairs || has_literals;
}

/// Rewrites Qubi's "Example: a=false b=true" as "V -a b 0". Any other line stays.
std::vector<std::string> with_example_as_values(std::vector<std::string> line) {
  if (line.front() != "Example:") return line;
  std::vector<std::string> values{"V"};
  for (const std::string& word : Words(line).subspan(1)) {
    const std::size_t sign = word.rfind('=');
    const std::string value = sign == std::string::npos ? "" : word.substr(sign + 1);
    if (value != "true" && value != "false") return line;
    values.push_back((value == "false" ? "-" : "") + word.substr(0, sign));
  }
  values.emplace_back("0");
  return values;
}

/// A variable may be called `v` or `c`, and a line of bare literals may look like any other output. What such
/// a line is depends on whether the file turns out to be a solver's log or a user's list. So lines that may
/// hold values are kept, and read at the end of the file.
class LogReader {
 public:
  LogReader(Input& input, const Formula& formula) : name_(input.name()), lines_(input), formula_(formula) {}

  SolverLog read() && {
    for (std::vector<std::string> words; !(words = lines_.next()).empty();)
      classify(with_example_as_values(std::move(words)));
    log_.winner = lines_.winner();
    // The line may be an answer in words that are not known, and that must not go unjudged.
    if (first_unexplained_ && !lines_.has_status()) {
      throw InputError("{}:{}: {} is no literal of the formula, and no line states an answer{}", name_,
                       first_unexplained_->number, in_quotes(first_unexplained_->words[0]),
                       log_.unread_line == in_quotes(first_unexplained_->words[0])
                           ? ""
                           : "; the last line that is not understood is " + log_.unread_line);
    }
    for (const Line& line : value_lines_) read_values(line);
    if (lines_.is_cut() && !log_.values.empty())
      throw InputError("{}: runsolver or BenchExec has cut lines out of it, so its move may lack values",
                       name_);
    if (unread_move_ && log_.values.empty() && log_.ignored.empty()) {
      throw InputError(
          "{}:{}: {} looks like a move, but in a form that is not read; write it as `V LITERAL... 0`", name_,
          unread_move_->number, quoted(unread_move_->words));
    }
    if (log_.winner) cut_play_short(*log_.winner);
    return std::move(log_);
  }

 private:
  struct Line {
    std::uint64_t number;
    std::vector<std::string> words;
  };

  bool is_value(const std::string& word) const { return word == "0" || find_literal(word, formula_); }

  void classify(std::vector<std::string> words) {
    Line line{lines_.line(), std::move(words)};
    const std::string& first = line.words.front();
    const bool is_all_values = std::ranges::all_of(
        line.words, [&](const std::string& word) { return is_value(word) || magnitude_of(word); });
    has_markers_ |= begins_with_marker(line.words, formula_);
    if (is_value_marker(first) || is_all_values || (is_value(first) && !begins_remark(first))) {
      value_lines_.push_back(std::move(line));
    } else if (is_unexplained(line.words)) {
      log_.unread_line = quoted(line.words);
      if (!unread_move_ && resembles_move(line.words) && names_variable(line.words)) unread_move_ = line;
      if (!first_unexplained_) first_unexplained_ = std::move(line);
    }
  }

  bool names_variable(Words line) const {
    return std::ranges::any_of(bare_words(line), [&](const std::string& word) {
      // A solver may put a letter before the number of a variable, as in x1.
      const bool has_letter =
          formula_.names.all_numeric() && std::isalpha(static_cast<unsigned char>(word[0])) != 0;
      const std::optional<Lit> literal = find_literal(word.substr(has_letter ? 1 : 0), formula_);
      return literal && formula_.prefix.contains(literal->var());
    });
  }

  void read_values(const Line& line) {
    const Words words = line.words;
    const bool is_solvers = has_markers_ || lines_.has_status();
    const bool is_marked = is_solvers && is_value_marker(words.front());
    // Where values are marked by `V`, an unmarked line counts only in a file without an answer, and if it is
    // no remark.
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

  /// CAQE may print the last play that it has looked at: values of several blocks. What follows the loser's
  /// reply holds for that reply alone, so only the values left of it are kept.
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

  /// Whether the word is a literal that the formula's header allows, although its prefix and matrix may lack
  /// it.
  bool is_declared(const std::string& word) const {
    const std::uint64_t number = magnitude_of(word).value_or(0);
    return formula_.form == Formula::Form::Cnf && number >= 1 && number <= formula_.declared_variables;
  }

  std::string name_;
  LogLines lines_;
  const Formula& formula_;
  std::vector<Line> value_lines_;
  std::optional<Line> first_unexplained_;
  /// The first line that resembles a move in a form that is not read.
  std::optional<Line> unread_move_;
  /// Some line begins with the marker `V` or `v`.
  bool has_markers_ = false;
  SolverLog log_;
};

}  // namespace

LogOutline skim_solver_log(Input& input) {
  // The start of a line tells its kind, and reading no more keeps the memory constant.
  constexpr std::size_t telling_words = 64;
  LogLines lines(input);
  bool has_values = false;
  bool may_have_values = false;
  std::vector<std::string> last_line;
  std::vector<std::string> last_unexplained;
  for (std::vector<std::string> words; !(words = lines.next(telling_words)).empty(); last_line.swap(words)) {
    words = with_example_as_values(std::move(words));
    // A file with just an exit code is no move.
    if (words.size() == 1 && !lines.has_status() && (words[0] == "10" || words[0] == "20")) continue;
    if (is_value_marker(words.front())) {
      has_values |= !marked_values(words).empty();
      continue;
    }
    const Likeness likeness = likeness_to_literals(words);
    has_values |= likeness == Likeness::Literals;
    may_have_values |= likeness == Likeness::Names && !says_no_move(words);
    if (!is_unexplained(words)) continue;
    may_have_values |= resembles_move(words);
    last_unexplained = words;
  }
  // Beside an answer, plain names may be a move that sets all to true. Only the formula can tell.
  LogOutline outline{lines.winner(), lines.has_status() && !lines.winner(),
                     has_values || (may_have_values && lines.winner())};
  const Words unread = lines.has_status() ? last_unexplained : last_line;
  if (!unread.empty()) outline.unread_line = quoted(unread);
  return outline;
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
    const bool may_answer = first == "s" || first == "SAT" || first == "UNSAT";
    if (first == "r" || (!is_binary && (may_answer || is_value_marker(first)))) kept += text;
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
