#include "formats/trace/syntax.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "core/gate.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/scanner.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

/// Stands for a name that the formula lacks.
constexpr auto unknown_name = static_cast<std::int64_t>(limits::trace_variable_number);

std::int64_t named_literal(const Names& names, std::string_view word) {
  const bool negative = word.starts_with('-');
  const std::optional<Var> var = names.find(word.substr(negative ? 1 : 0));
  return (var ? static_cast<std::int64_t>(names.number(*var)) : unknown_name) * (negative ? -1 : 1);
}

std::int64_t read_literal(const TraceFile& file, Scanner& scanner) {
  constexpr std::string_view what = "a literal or 0";
  if (file.dialect == Dialect::BinaryQrp) return scanner.signed_varint(what, limits::trace_variable_number);
  if (file.names == nullptr) {
    scanner.skip_space_and_comments();
    return scanner.integer(what, limits::trace_variable_number);
  }
  if (scanner.skip_space() == Scanner::end) scanner.fail("the file ends inside a step; it looks cut off");
  const std::string_view word = scanner.word();
  return word == "0" ? 0 : named_literal(*file.names, word);
}

/// Where a gate is named 0, that word need not end a list. But Qute ends the line after each step, and no
/// antecedent is 0. So the two lists end at the last two zeros of the line.
void read_lists_to_line_end(const Names& names, Scanner& scanner, RawStep& step) {
  std::vector<std::string> words;
  for (scanner.skip_blanks(); !scanner.at_line_end(); scanner.skip_blanks()) {
    if (words.emplace_back(scanner.word()).empty()) scanner.fail("expected a literal or 0");
  }
  const bool is_ended = !words.empty() && words.back() == "0";
  const auto first_antecedent =
      is_ended ? std::find(words.rbegin() + 1, words.rend(), "0").base() : words.begin();
  if (first_antecedent == words.begin())
    scanner.fail("the formula has a name 0, so each step must end on its line, but this one does not");
  for (auto word = words.begin(); word + 1 != first_antecedent; ++word)
    step.literals.push_back(named_literal(names, *word));
  for (auto word = first_antecedent; word + 1 != words.end(); ++word) {
    const std::uint64_t id = parse_number(*word).value_or(0);
    if (id == 0 || id > limits::id) scanner.fail("expected an antecedent, found {}", in_quotes(*word));
    step.antecedents.push_back(StepId{id});
  }
}

std::uint64_t read_natural(const TraceFile& file, Scanner& scanner, std::string_view what) {
  if (file.dialect == Dialect::BinaryQrp) return scanner.varint(what);
  scanner.skip_space_and_comments();
  return scanner.natural(what, limits::id);
}

class HeaderReader {
 public:
  explicit HeaderReader(TraceFile& file)
      : file_(file), source_(*file.bytes, 0), scanner_(source_, file.name) {}

  void read() {
    if (scanner_.skip_space_and_comments() == 'p') {
      read_problem_line();
      file_.names = nullptr;
    } else {
      file_.dialect = Dialect::Qute;
    }
    for (char letter = next_letter(); letter != '\0'; letter = next_letter()) {
      const Player player = letter == 'a' ? Player::Forall : Player::Exists;
      if (letter == 'd') {
        read_definition();
      } else if (file_.dialect != Dialect::Qute) {
        read_block(player);
      } else if (!read_qute_block(player)) {
        return;
      }
    }
  }

 private:
  void read_problem_line() {
    scanner_.word();
    scanner_.skip_blanks();
    const std::string_view format = scanner_.word();
    if (format != "qrp" && format != "bqrp")
      scanner_.fail("expected `p qrp` or `p bqrp`, found {}", in_quotes(format));
    file_.dialect = format == "qrp" ? Dialect::Qrp : Dialect::BinaryQrp;
    for (int count = 0; count < 2; ++count) {
      scanner_.skip_blanks();
      const std::string_view word = scanner_.word(std::string_view("\0", 1));
      if (!parse_number(word))
        scanner_.fail("expected the two counts of the header, found {}", in_quotes(word));
    }
    if (file_.dialect == Dialect::Qrp) return;
    scanner_.locate_by([this](std::uint64_t offset) { return file_.place(offset); });
    if (scanner_.peek() != 0) scanner_.fail("expected a zero byte after the header");
    scanner_.advance();
  }

  /// The letter of the next block or definition, or zero where the steps begin.
  char next_letter() {
    const bool binary = file_.dialect == Dialect::BinaryQrp;
    if (!binary) scanner_.skip_space_and_comments();
    file_.steps_offset = scanner_.offset();
    if (binary && scanner_.peek() != 0) return '\0';
    if (binary) scanner_.advance();
    const int letter = scanner_.peek();
    if (letter != 'a' && letter != 'e' && (letter != 'd' || file_.dialect == Dialect::Qute)) return '\0';
    scanner_.advance();
    return static_cast<char>(letter);
  }

  void read_block(Player player) {
    while (const std::uint64_t number = read_natural(file_, scanner_, "a variable or 0")) {
      file_.prefix.emplace_back(player, static_cast<std::int64_t>(number));
    }
  }

  /// Qute may leave the last block unfinished, so that the first step goes on in the same line. Then this
  /// returns false. A clause `ID 0 ... 0 0` has two more zeros there, and the lone cube `ID 1 0 0` has one.
  bool read_qute_block(Player player) {
    // The offsets of the last three words. The first step may turn out to have begun at one of them.
    std::array<std::uint64_t, 3> starts{};
    std::size_t variables = 0;
    for (;; ++variables) {
      scanner_.skip_space();
      starts = {starts[1], starts[2], scanner_.offset()};
      const std::int64_t number = read_literal(file_, scanner_);
      if (number == 0) break;
      file_.prefix.emplace_back(player, number);
    }
    std::size_t zeros = 0;
    for (int next = scanner_.skip_blanks(); !scanner_.at_line_end(); next = scanner_.skip_blanks()) {
      if (file_.names == nullptr && (next == 'c' || next == '#')) break;
      const std::string_view word = scanner_.word();
      if (word.empty()) scanner_.advance();
      if (word == "0") ++zeros;
    }
    if (zeros == 0) return true;
    const std::size_t step_words = zeros == 1 ? 2 : 1;
    if (variables < step_words) scanner_.fail("more follows the end of the block on its line");
    file_.prefix.resize(file_.prefix.size() - step_words);
    file_.steps_offset = starts.at(2 - step_words);
    return false;
  }

  void read_definition() {
    const bool binary = file_.dialect == Dialect::BinaryQrp;
    if (!binary) scanner_.skip_blanks();
    const std::string word = binary ? std::string(1, static_cast<char>(scanner_.varint("a gate type")))
                                    : std::string(scanner_.word());
    const auto* kind = std::ranges::find_if(gate_keywords, [&](const GateKeyword& known) {
      // In binary, the first letter stands for the keyword.
      return word == known.word.substr(0, binary ? 1 : 3);
    });
    if (kind == gate_keywords.end())
      scanner_.fail("expected `and`, `xor` or `ite`, found {}", in_quotes(word));
    TraceFile::Definition definition{kind->kind, {}};
    while (const std::int64_t literal = read_literal(file_, scanner_)) definition.literals.push_back(literal);
    const std::size_t count = definition.literals.size();
    if (count == 0 || (kind->kind == Gate::Kind::Xor && count != 3) ||
        (kind->kind == Gate::Kind::Ite && count != 4)) {
      scanner_.fail("the `{}` definition has the wrong number of literals", kind->word);
    }
    file_.definitions.push_back(std::move(definition));
  }

  TraceFile& file_;
  StoreSource source_;
  Scanner scanner_;
};

ResultLine parse_result(Scanner& scanner) {
  const auto next_word = [&] {
    scanner.skip_blanks();
    std::string word(scanner.word());
    for (char& c : word) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    return word;
  };
  std::string word = next_word() == "R" ? next_word() : "";
  // With --qdo, DepQBF ends in `r s cnf ANSWER VARIABLES CLAUSES`.
  if (word == "S" && next_word() == "CNF") {
    const std::string answer = next_word();
    scanner.skip_to_line_end();
    word = answer == "1" ? "SAT" : word;
    word = answer == "0" ? "UNSAT" : word;
    word = answer == "-1" ? "UNKNOWN" : word;
  }
  if (word == "SAT") return ResultLine::Sat;
  if (word == "UNSAT") return ResultLine::Unsat;
  if (word == "UNKNOWN") return ResultLine::Unknown;
  scanner.fail("expected `r SAT`, `r UNSAT` or `r UNKNOWN`{}",
               scanner.peek() == Scanner::end ? "; the trace looks cut off" : "");
}

}  // namespace

[[gnu::noinline]] std::string TraceFile::place(std::uint64_t offset) const {
  if (dialect == Dialect::BinaryQrp) return formatted("{}: byte {}", name, offset);
  std::vector<char> buffer(1 << 16);
  std::int64_t feeds = 0;
  std::int64_t returns = 0;
  for (std::uint64_t done = 0; done < offset; done += buffer.size()) {
    buffer.resize(std::min<std::uint64_t>(buffer.size(), offset - done));
    bytes->read(done, buffer);
    feeds += std::ranges::count(buffer, '\n');
    if (feeds == 0) returns += std::ranges::count(buffer, '\r');
  }
  return formatted("{}:{}", name, 1 + (feeds > 0 ? feeds : returns));
}

TraceFile read_trace_header(std::shared_ptr<const ByteStore> bytes, std::string name, const Names* names) {
  TraceFile file;
  file.bytes = std::move(bytes);
  file.name = std::move(name);
  file.names = names != nullptr && !names->all_numeric() ? names : nullptr;
  HeaderReader(file).read();
  return file;
}

StepReader::StepReader(const TraceFile& file, std::uint64_t offset)
    : file_(file),
      source_(*file.bytes, offset),
      scanner_(source_, file.name, offset),
      has_name_zero_(file.names != nullptr && file.names->find("0")) {
  scanner_.locate_by([&file](std::uint64_t at) { return file.place(at); });
}

bool StepReader::read(RawStep& step) {
  const bool binary = file_.dialect == Dialect::BinaryQrp;
  const int first = binary ? scanner_.peek() : scanner_.skip_space_and_comments();
  if (first == Scanner::end || (binary ? first == 0 : first == 'r' || first == '%')) return false;
  step.offset = scanner_.offset();
  step.id = StepId{read_natural(file_, scanner_, "a step id")};
  if (index(step.id) == 0) scanner_.fail("expected a step id, found 0");
  if (file_.dialect == Dialect::Qute) {
    scanner_.skip_space_and_comments();
    const std::string_view kind = scanner_.word();
    if (kind.empty()) scanner_.fail("the file ends inside a step; it looks cut off");
    if (kind != "0" && kind != "1") {
      scanner_.fail("expected the 0 or 1 of a step of Qute, found {}; or does the file lack its `p` line?",
                    in_quotes(kind));
    }
    step.is_cube = kind == "1";
  }
  step.literals.clear();
  step.antecedents.clear();
  if (has_name_zero_) {
    read_lists_to_line_end(*file_.names, scanner_, step);
    return true;
  }
  while (const std::int64_t literal = read_literal(file_, scanner_)) step.literals.push_back(literal);
  while (const std::uint64_t id = read_natural(file_, scanner_, "an antecedent or 0"))
    step.antecedents.push_back(StepId{id});
  return true;
}

ResultLine StepReader::read_result() {
  if (file_.dialect == Dialect::BinaryQrp && scanner_.peek() == 0) scanner_.advance();
  const bool has_result = file_.dialect != Dialect::Qute && scanner_.skip_space_and_comments() == 'r';
  const ResultLine result = has_result ? parse_result(scanner_) : ResultLine::Missing;
  while (scanner_.skip_space_and_comments() == 'V') scanner_.skip_to_line_end();
  if (scanner_.peek() == '%') {
    scanner_.advance();
    if (scanner_.skip_space_and_comments() == '0') scanner_.advance();
  }
  if (scanner_.skip_space_and_comments() != Scanner::end) {
    scanner_.fail("{} follows the end of the proof", in_quotes(scanner_.word()));
  }
  return result;
}

void StepReader::skip_to(std::uint64_t offset) {
  while (scanner_.offset() < offset && scanner_.peek() != Scanner::end) scanner_.advance();
}

}  // namespace qwitness
