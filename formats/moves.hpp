#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Reads literals of prefix variables as solvers print them: `V LIT 0`, `V LIT` or `v` lines, or bare.
/// Lines that begin with `c`, `s`, `SAT` or `UNSAT` are skipped, unless that names a variable. The literals
/// are as the file has them: they may repeat or contradict each other.
std::vector<Lit> read_moves(Input& input, const Formula& formula);
/// The same, with a list for each line that has any.
std::vector<std::vector<Lit>> read_move_lines(Input& input, const Formula& formula);

struct SolverOutput {
  /// By a line `s cnf 1`, `s cnf 0`, `SAT` or `UNSAT`.
  std::optional<Player> winner;
  std::vector<Lit> moves;
};
/// The moves, and the answer that is claimed with them.
SolverOutput read_solver_output(Input& input, const Formula& formula);

/// The literals with spaces between them.
std::string moves_text(const Formula& formula, Literals moves);

}  // namespace qwitness
