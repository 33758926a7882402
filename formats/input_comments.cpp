#include "formats/input_comments.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula_builder.hpp"
#include "core/limits.hpp"
#include "core/names.hpp"
#include "formats/line_words.hpp"

namespace qwitness {
namespace {

/// The words after the keyword, if the comment has one.
std::optional<Words> listed_words(Words line) {
  if (line.size() >= 2 && line[0] == "p" && line[1] == "show") return line.subspan(2);
  if (!line.empty() && (line[0] == "ind" || line[0] == "a" || line[0] == "e")) return line.subspan(1);
  return std::nullopt;
}

bool is_variable_number(const std::string& word) {
  const std::uint64_t number = parse_number(word).value_or(0);
  return number >= 1 && number <= limits::variable_number;
}

}  // namespace

void InputComments::read_comment(Scanner& scanner) {
  const bool is_dimacs_comment = scanner.peek() == 'c';
  scanner.advance();
  const bool has_gap = scanner.peek() == ' ' || scanner.peek() == '\t';
  const int letter = scanner.skip_blanks();
  if (!is_dimacs_comment || !has_gap || (letter != 'p' && letter != 'i' && letter != 'a' && letter != 'e'))
    return scanner.skip_to_line_end();
  const std::vector<std::string> line = read_line_words(scanner);
  std::optional<Words> list = listed_words(line);
  if (!list || list->empty()) return;
  const bool is_closed = list->back() == "0";
  if (is_closed) list = list->first(list->size() - 1);
  const auto odd_word = std::ranges::find_if_not(*list, is_variable_number);
  // A sentence may begin in the same way, as in "c a 2 bit adder".
  if (odd_word != list->end() && !is_closed && line[0] != "p") return;

  if (first_place_.empty()) first_place_ = scanner.place();
  if (odd_word != list->end()) {
    if (first_fault_.empty())
      first_fault_ = formatted("{}: expected a variable, found {}", scanner.place(), in_quotes(*odd_word));
    return;
  }
  const bool lists_outputs = line[0] == "e";
  names_inputs_ |= !lists_outputs;
  for (const std::string& word : *list)
    (lists_outputs ? outputs_ : inputs_).push_back(static_cast<std::uint32_t>(parse_number(word).value()));
}

Formula InputComments::quantify(const Formula& cnf) const {
  if (!first_fault_.empty()) throw InputError("{}", first_fault_);
  if (!names_inputs_)
    throw InputError("{}: this comment names outputs, but no `c a` names the inputs", first_place_);
  FormulaBuilder builder;
  for (const std::uint32_t input : inputs_) builder.quantify(Player::Forall, input);
  const std::unordered_set<std::uint32_t> inputs(inputs_.begin(), inputs_.end());
  for (const std::uint32_t output : outputs_) {
    if (inputs.contains(output))
      throw InputError("{}: the comments from here on name variable {} as an input and as an output",
                       first_place_, output);
    builder.quantify(Player::Exists, output);
  }
  std::vector<std::uint32_t> others;
  for (const Var var : cnf.prefix.variables())
    others.push_back(static_cast<std::uint32_t>(cnf.names.number(var)));
  std::ranges::sort(others);
  for (const std::uint32_t other : others) builder.quantify(Player::Exists, other);

  std::vector<std::int32_t> clause;
  for (std::size_t k = 0; k < cnf.matrix.size(); ++k) {
    clause.clear();
    for (const Lit literal : cnf.matrix[k])
      clause.push_back(static_cast<std::int32_t>(cnf.names.signed_number(literal)));
    builder.add_clause(clause);
  }
  Formula formula = std::move(builder).finish(cnf.declared_variables);
  formula.tautologies = cnf.tautologies;
  return formula;
}

}  // namespace qwitness
