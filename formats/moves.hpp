#pragma once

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

/// Reads a user's list of literals of prefix variables: `V` or `v` lines, or bare. Lines that begin with `c`,
/// `s`, `SAT` or `UNSAT` are skipped, unless that names a variable. The literals are as the file has them:
/// they may repeat or contradict each other.
std::vector<Lit> read_moves(Input& input, const Formula& formula);

/// As `read_moves`, for a list that is an option's value. No word that names a variable is ever dropped, and
/// no line is a remark, or a list that begins with a mistyped `c` or `s` would pass for an empty one.
std::vector<Lit> read_literal_list(Input& input, const Formula& formula);

/// The words of a line of such a list that should be literals: none for a remark. It serves formats that
/// extend the list.
Words move_words(Words line, const Formula& formula);
/// Nothing unless the word is a literal of a prefix variable.
std::optional<Lit> find_move(std::string_view word, const Formula& formula);
/// As `find_move`, but the scanner fails on any other word than a literal or a closing 0.
std::optional<Lit> parse_move(std::string_view word, const Formula& formula, Scanner& scanner);

std::vector<std::string> move_names(const Formula& formula, Literals moves);
/// The names of the literals, with spaces between them.
std::string moves_text(const Formula& formula, Literals moves);

}  // namespace qwitness
