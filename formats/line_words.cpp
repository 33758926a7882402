#include "formats/line_words.hpp"

#include <algorithm>
#include <cassert>
#include <cctype>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {

std::vector<std::string> read_line_words(Scanner& scanner, std::size_t most) {
  const auto at_gap = [&] { return scanner.peek() <= ' ' || scanner.peek() == ','; };
  std::vector<std::string> words;
  while (!scanner.at_line_end() && words.size() < most) {
    std::string word;
    for (; !at_gap(); scanner.advance()) {
      if (word.size() <= limits::word_length + 1) word += static_cast<char>(scanner.peek());
    }
    if (word.empty()) {
      scanner.advance();
    } else {
      words.push_back(std::move(word));
    }
  }
  scanner.skip_to_line_end();
  return words;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> capitals) {
  const auto same_letter = [](char capital, unsigned char given) { return capital == std::toupper(given); };
  return std::ranges::any_of(
      capitals, [&](std::string_view known) { return std::ranges::equal(known, word, same_letter); });
}

std::optional<Lit> find_literal(std::string_view word, const Formula& formula) {
  const bool negative = word.starts_with('-');
  std::optional<Var> var = formula.names.find(word.substr(negative ? 1 : 0));
  // A plus is a sign, unless it is part of a name.
  if (!var && word.starts_with('+')) var = formula.names.find(word.substr(1));
  return var ? std::optional(Lit(*var, negative)) : std::nullopt;
}

bool begins_with_marker(Words line, const Formula& formula) {
  if (line.empty() || !is_value_marker(line.front())) return false;
  const std::optional<Var> namesake = formula.names.find(line.front());
  if (!namesake || !formula.prefix.contains(*namesake) || line.back() == "0") return true;
  return std::ranges::any_of(line.subspan(1), [&](const std::string& word) {
    const std::optional<Lit> literal = find_literal(word, formula);
    return literal && literal->var() == *namesake;
  });
}

Words marked_values(Words line) {
  assert(is_value_marker(line.front()));
  return line.subspan(1, line.size() - (line.back() == "0" ? 2 : 1));
}

}  // namespace qwitness
