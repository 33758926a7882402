#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "tests/support/seeded.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness::testing {

/// A random CNF or circuit with its winning first moves, which brute force finds without the library.
struct RandomGame {
  explicit RandomGame(Random& random);

  /// Bit i of a move is the value of variable i of the outermost block.
  static bool has(std::uint64_t move, Lit literal) {
    return ((move >> index(literal.var())) % 2 == 0) == literal.negative();
  }
  /// The winning moves that have the literals.
  std::vector<std::uint64_t> moves_with(Literals literals) const;
  /// Some variables of the outermost block in any order, with any signs.
  std::vector<Lit> random_literals(Random& random, std::size_t least, std::size_t most) const;
  /// Its word has only positive literals, or for the best move only literals of one sign.
  Question random_question(Random& random, Question::Kind kind) const;

  std::string text;
  Formula formula;
  std::vector<std::uint64_t> winning_moves;
};

/// The values that the move gives the variables of the word.
std::vector<Lit> projection(std::uint64_t move, Literals word);
/// The word as a number, in which the better value of each variable is 0.
std::uint64_t badness(std::uint64_t move, Literals word);

}  // namespace qwitness::testing
