#include "formats/moves.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/line_words.hpp"

namespace qwitness {

std::vector<std::vector<Lit>> read_move_lines(Input& input, const Formula& formula) {
  Scanner scanner(input, input.name());
  std::vector<std::vector<Lit>> lines;
  while (scanner.skip_space() != Scanner::end) {
    const std::vector<std::string> words = read_line_words(scanner);
    std::vector<Lit> moves;
    for (const std::string& word : begins_with_marker(words, formula) ? marked_values(words) : Words(words)) {
      const std::optional<Lit> literal = find_literal(word, formula);
      const bool is_remark =
          word == "c" || word == "s" || word == "SAT" || word == "UNSAT" || word.starts_with('#');
      if (literal && formula.prefix.contains(literal->var())) {
        moves.push_back(*literal);
      } else if (is_remark && &word == words.data()) {
        break;
      } else if (word != "0") {
        scanner.fail("{} is no literal of the formula", in_quotes(word));
      }
    }
    if (!moves.empty()) lines.push_back(std::move(moves));
  }
  return lines;
}

std::vector<Lit> read_moves(Input& input, const Formula& formula) {
  std::vector<Lit> moves;
  for (const std::vector<Lit>& line : read_move_lines(input, formula))
    moves.insert(moves.end(), line.begin(), line.end());
  return moves;
}

std::string moves_text(const Formula& formula, Literals moves) {
  std::string text;
  for (const Lit move : moves) text.append(text.empty() ? "" : " ").append(formula.names.name(move));
  return text;
}

}  // namespace qwitness
