#include "formats/moves.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {

std::vector<std::vector<Lit>> read_move_lines(Input& input, const Formula& formula) {
  Scanner scanner(input, input.name());
  std::vector<std::vector<Lit>> lines;
  while (scanner.skip_space() != Scanner::end) {
    std::vector<Lit> moves;
    for (bool starts_line = true; !scanner.at_line_end(); starts_line = false, scanner.skip_blanks()) {
      const std::string_view word = scanner.word(",");
      const bool negative = word.starts_with('-');
      const std::optional<Var> var = formula.names.find(word.substr(negative ? 1 : 0));
      const bool is_marker = word == "V" || word == "v";
      const bool is_remark =
          word == "c" || word == "s" || word == "SAT" || word == "UNSAT" || word.starts_with('#');
      const bool is_literal = var && formula.prefix.contains(*var);
      if (word.empty()) {
        scanner.advance();
      } else if (is_literal && !(starts_line && is_marker)) {
        moves.emplace_back(*var, negative);
      } else if (starts_line && is_remark) {
        scanner.skip_to_line_end();
      } else if (word != "0" && !(starts_line && is_marker)) {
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
