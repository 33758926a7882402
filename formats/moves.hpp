#pragma once

#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Reads a user's list of literals of prefix variables: `V` or `v` lines, or bare. Lines that begin with `c`,
/// `s`, `SAT` or `UNSAT` are skipped, unless that names a variable. The literals are as the file has them:
/// they may repeat or contradict each other.
std::vector<Lit> read_moves(Input& input, const Formula& formula);
/// The same, with a list for each line that has any.
std::vector<std::vector<Lit>> read_move_lines(Input& input, const Formula& formula);

/// The literals with spaces between them.
std::string moves_text(const Formula& formula, Literals moves);

}  // namespace qwitness
