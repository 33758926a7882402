#include "tests/moves/random_games.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_tasks.hpp"
#include "tests/support/seeded.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness::testing {
namespace {

/// Bit v of an assignment is the value of the variable with the number v.
struct NaiveGame {
  std::vector<Qbf::Quantified> prefix;
  std::function<bool(std::uint64_t)> matrix;

  bool is_true(std::size_t next, std::uint64_t assignment) const {
    if (next == prefix.size()) return matrix(assignment);
    const bool first = is_true(next + 1, assignment);
    return first != prefix[next].universal
               ? first
               : is_true(next + 1, assignment | std::uint64_t{1} << prefix[next].variable);
  }
};

/// Most random formulas begin with a block of one variable, which has too few moves to ask about.
void widen_outermost_block(Random& random, std::vector<Qbf::Quantified>& prefix) {
  const bool is_universal = random.one_in(2);
  for (std::size_t i = std::min(random.below(6), prefix.size() / 2 + 1); i-- > 0 && !prefix.empty();)
    prefix[i].universal = is_universal;
}

}  // namespace

RandomGame::RandomGame(Random& random) {
  NaiveGame naive;
  if (random.one_in(2)) {
    Qbf qbf = random_task_for_engines(random);
    widen_outermost_block(random, qbf.prefix);
    text = qbf.text();
    naive = {qbf.closed_prefix(), [qbf](std::uint64_t values) { return qbf.is_satisfied_by(values); }};
  } else {
    RandomCircuit circuit(random, /*has_one_block=*/random.one_in(10));
    for (const bool universal : circuit.is_universal)
      naive.prefix.push_back({static_cast<int>(naive.prefix.size()) + 1, universal});
    widen_outermost_block(random, naive.prefix);
    for (std::size_t i = 0; i < naive.prefix.size(); ++i) circuit.is_universal[i] = naive.prefix[i].universal;
    text = circuit.text();
    naive.matrix = [circuit](std::uint64_t values) {
      return circuit.is_true(circuit.is_universal.size(), values);
    };
  }
  formula = parse_formula(text);
  const VarRange block = outermost_block(formula);
  for (std::uint64_t move = 0; move < std::uint64_t{1} << block.size(); ++move) {
    std::uint64_t assignment = 0;
    for (const Var var : block) assignment |= (move >> index(var)) % 2 << formula.names.number(var);
    if (naive.is_true(block.size(), assignment) == (mover_of(formula) == Player::Exists))
      winning_moves.push_back(move);
  }
}

std::vector<std::uint64_t> RandomGame::moves_with(Literals literals) const {
  std::vector<std::uint64_t> moves = winning_moves;
  for (const Lit literal : literals)
    std::erase_if(moves, [&](std::uint64_t move) { return !has(move, literal); });
  return moves;
}

std::vector<Lit> RandomGame::random_literals(Random& random, std::size_t least, std::size_t most) const {
  std::vector<Lit> literals;
  for (const Var var : outermost_block(formula)) literals.emplace_back(var, random.one_in(2));
  random.shuffle(literals);
  literals.resize(std::min(literals.size(), least + random.below(most - least + 1)));
  return literals;
}

Question RandomGame::random_question(Random& random, Question::Kind kind) const {
  Question question{kind};
  if (kind == Question::Kind::Winner || random.one_in(3))
    question.assumptions = random_literals(random, 0, 3);
  if (kind == Question::Kind::Winner) return question;
  const bool is_least = kind == Question::Kind::BestMove && random.one_in(2);
  for (const Lit literal : random_literals(random, 1, 6)) question.word.emplace_back(literal.var(), is_least);
  if (kind == Question::Kind::AllMoves && random.one_in(8)) question.most_moves = 1 + random.below(4);
  return question;
}

std::vector<Lit> projection(std::uint64_t move, Literals word) {
  std::vector<Lit> values;
  for (const Lit literal : word) values.push_back(literal ^ !RandomGame::has(move, literal));
  return values;
}

std::uint64_t badness(std::uint64_t move, Literals word) {
  std::uint64_t number = 0;
  for (const Lit literal : word) number = 2 * number + (RandomGame::has(move, literal) ? 0 : 1);
  return number;
}

}  // namespace qwitness::testing
