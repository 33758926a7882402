#include "formats/moves.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

/// The scanner stands behind the first word of a line, which has no moves.
std::optional<Player> claimed_winner(std::string_view word, Scanner& scanner) {
  if (word == "SAT" || word == "UNSAT") return word == "SAT" ? Player::Exists : Player::Forall;
  if (word != "s") return std::nullopt;
  const std::string rest = scanner.rest_of_line() + " ";
  if (rest.find("cnf 1 ") != std::string::npos) return Player::Exists;
  return rest.find("cnf 0 ") != std::string::npos ? std::optional(Player::Forall) : std::nullopt;
}

std::vector<std::vector<Lit>> read_lines(Input& input, const Formula& formula,
                                         std::optional<Player>& winner) {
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
        if (const std::optional<Player> claimed = claimed_winner(word, scanner)) winner = claimed;
        scanner.skip_to_line_end();
      } else if (word != "0" && !(starts_line && is_marker)) {
        scanner.fail("{} is no literal of the formula", in_quotes(word));
      }
    }
    if (!moves.empty()) lines.push_back(std::move(moves));
  }
  return lines;
}

}  // namespace

std::vector<std::vector<Lit>> read_move_lines(Input& input, const Formula& formula) {
  std::optional<Player> winner;
  return read_lines(input, formula, winner);
}

SolverOutput read_solver_output(Input& input, const Formula& formula) {
  SolverOutput output;
  for (const std::vector<Lit>& line : read_lines(input, formula, output.winner))
    output.moves.insert(output.moves.end(), line.begin(), line.end());
  return output;
}

std::vector<Lit> read_moves(Input& input, const Formula& formula) {
  return read_solver_output(input, formula).moves;
}

std::string moves_text(const Formula& formula, Literals moves) {
  std::string text;
  for (const Lit move : moves) text.append(text.empty() ? "" : " ").append(formula.names.name(move));
  return text;
}

}  // namespace qwitness
