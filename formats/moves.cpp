#include "formats/moves.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/line_words.hpp"

namespace qwitness {
namespace {

std::vector<Lit> read_lines(Input& input, const Formula& formula,
                            Words (*literals_of)(Words, const Formula&)) {
  Scanner scanner(input, input.name());
  std::vector<Lit> moves;
  while (scanner.skip_space() != Scanner::end) {
    const std::vector<std::string> words = read_line_words(scanner);
    for (const std::string& word : literals_of(words, formula)) {
      if (const std::optional<Lit> move = parse_move(word, formula, scanner)) moves.push_back(*move);
    }
  }
  return moves;
}

}  // namespace

std::optional<Lit> find_move(std::string_view word, const Formula& formula) {
  const std::optional<Lit> literal = find_literal(word, formula);
  return literal && formula.prefix.contains(literal->var()) ? literal : std::nullopt;
}

Words move_words(Words line, const Formula& formula) {
  if (begins_with_marker(line, formula)) return marked_values(line);
  if (line.empty() || find_move(line.front(), formula)) return line;
  const std::string& word = line.front();
  const bool is_remark =
      word == "c" || word == "s" || word == "SAT" || word == "UNSAT" || word.starts_with('#');
  return is_remark ? Words() : line;
}

std::optional<Lit> parse_move(std::string_view word, const Formula& formula, Scanner& scanner) {
  const std::optional<Lit> move = find_move(word, formula);
  if (!move && word != "0") scanner.fail("{} is no literal of the formula", in_quotes(word));
  return move;
}

std::vector<Lit> read_moves(Input& input, const Formula& formula) {
  return read_lines(input, formula, move_words);
}

std::vector<Lit> read_literal_list(Input& input, const Formula& formula) {
  return read_lines(input, formula, [](Words line, const Formula& names) {
    const bool is_marked = !line.empty() && is_value_marker(line.front()) && !find_move(line.front(), names);
    return line.subspan(is_marked ? 1 : 0);
  });
}

std::vector<std::string> move_names(const Formula& formula, Literals moves) {
  std::vector<std::string> names;
  names.reserve(moves.size());
  for (const Lit move : moves) names.push_back(formula.names.name(move));
  return names;
}

std::string moves_text(const Formula& formula, Literals moves) {
  std::string text;
  for (const Lit move : moves) text.append(text.empty() ? "" : " ").append(formula.names.name(move));
  return text;
}

}  // namespace qwitness
