#include "certify/solvable_inputs.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <random>
#include <vector>

#include "certify/first_move.hpp"
#include "certify/match.hpp"
#include "core/cnf.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "sat/sat_solver.hpp"
#include "validate/judge.hpp"

namespace qwitness {
namespace {

using Answer = SatSolver::Answer;

/// A SAT call that gives up early: the user has asked for functions, and should hardly wait for a remark on
/// them.
Answer search_briefly(const Cnf& cnf) {
  SatSolver solver(SatSolver::Effort::ManyCalls);
  solver.add(cnf);
  // A conflict may visit every clause, so a larger CNF gets fewer, and the call takes milliseconds.
  constexpr std::size_t clause_visits = 2'000'000;
  constexpr std::size_t least_conflicts = 10;
  constexpr std::size_t most_conflicts = 1000;
  solver.limit_conflicts(static_cast<int>(
      std::clamp<std::size_t>(clause_visits / (cnf.size() + 1), least_conflicts, most_conflicts)));
  return solver.solve();
}

/// Draws an input, lets a `Match` evaluate the functions on it, and tells whether all those values together
/// satisfy the matrix, which is what `wins_at_once` evaluates.
bool solves_random_input(const Formula& formula, const Netlist& functions, std::mt19937_64& random) {
  Match match(formula, Player::Exists, functions);
  std::vector<Lit> play;
  for (const Block& block : formula.prefix.blocks()) {
    if (block.player == Player::Exists) {
      std::ranges::copy(match.answer(block), std::back_inserter(play));
    } else {
      for (const Var var : block.variables) match.add_move(play.emplace_back(var, random() % 2 == 0));
    }
  }
  return wins_at_once(formula, Player::Exists, play);
}

}  // namespace

std::optional<SolvableInputs> find_solvable_inputs(const Formula& formula, const Netlist& functions,
                                                   bool is_known_false) {
  bool has_solvable = false;
  bool has_unsolvable = is_known_false;
  std::mt19937_64 random;
  constexpr int samples = 8;
  for (int sample = 0; sample < samples && !(has_solvable && has_unsolvable); ++sample)
    (solves_random_input(formula, functions, random) ? has_solvable : has_unsolvable) = true;
  if (!has_solvable) {
    // Some input has a solution exactly if the matrix is satisfiable. The matrix is also the goal against a
    // universal winner, so that call of `goal_variables` counts its variables: the prefix and the gates.
    const Answer answer = search_briefly({goal_variables(formula, Player::Forall), formula.matrix});
    if (answer == Answer::Unsatisfiable) return SolvableInputs::None;
    if (answer == Answer::Unknown) return std::nullopt;
  }
  if (has_unsolvable) return SolvableInputs::Some;

  // As Skolem functions of the formula, the functions lose on exactly the inputs without a solution. The
  // judge's CNF is satisfiable exactly if they lose on some input.
  const Answer answer = search_briefly(Judge(formula, functions, Player::Exists).cnf());
  if (answer == Answer::Unknown) return std::nullopt;
  return answer == Answer::Satisfiable ? SolvableInputs::Some : SolvableInputs::All;
}

}  // namespace qwitness
