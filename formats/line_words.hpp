#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/scanner.hpp"

// What lists of literals and solvers' logs have in common.

namespace qwitness {

using Words = std::span<const std::string>;

/// The first words of the line, which spaces or commas separate. The scanner moves to the line's end. A word
/// that is too long for a name is cut, since other programs print what they like.
std::vector<std::string> read_line_words(Scanner& scanner, std::size_t most = SIZE_MAX);

/// Whether the word is one of these, in any letter case.
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> capitals);

/// The literal for a name with `-`, `+` or no sign. The name may be that of a gate.
std::optional<Lit> find_literal(std::string_view word, const Formula& formula);

/// The *marker* with which solvers begin a line of values, as in `V -1 2 0`.
inline bool is_value_marker(std::string_view word) {
  return word == "V" || word == "v";
}

/// Whether the line begins with a marker, going by that line alone. A variable may be called `v` too.
bool begins_with_marker(Words line, const Formula& formula);

/// The values of a line that begins with a marker. A closing 0 is left out, even if a variable has that name.
Words marked_values(Words line);

}  // namespace qwitness
