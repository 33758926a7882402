#include "certify/solvable_inputs.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <random>

#include "certify/match.hpp"
#include "core/cnf.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "sat/sat_solver.hpp"
#include "validate/judge.hpp"

namespace qwitness {
namespace {

using Answer = SatSolver::Answer;

/// The user has asked for functions, and should hardly wait for this remark on them.
Answer search_briefly(SatSolver& solver, std::size_t clauses) {
  // A conflict may cost as much as the whole CNF.
  constexpr std::size_t clause_visits = 2'000'000;
  solver.limit_conflicts(static_cast<int>(std::clamp<std::size_t>(clause_visits / (clauses + 1), 10, 1000)));
  return solver.solve();
}

/// `matrix` has the clauses of the formula. It gets all inputs and outputs, so propagation settles it.
bool solves_random_input(const Formula& formula, const Netlist& functions, SatSolver& matrix,
                         std::mt19937_64& random) {
  Match match(formula, Player::Exists, functions);
  for (const Block& block : formula.prefix.blocks()) {
    if (block.player == Player::Exists) {
      for (const Lit output : match.answer(block)) matrix.assume(output);
      continue;
    }
    for (const Var var : block.variables) {
      const Lit input(var, random() % 2 == 0);
      match.add_move(input);
      matrix.assume(input);
    }
  }
  return matrix.solve() == Answer::Satisfiable;
}

}  // namespace

std::optional<SolvableInputs> find_solvable_inputs(const Formula& formula, const Netlist& functions,
                                                   bool is_known_false) {
  SatSolver matrix(SatSolver::Effort::ManyCalls);
  matrix.add(Cnf{goal_variables(formula, Player::Forall), formula.matrix});
  bool has_solvable = false;
  bool has_unsolvable = is_known_false;
  std::mt19937_64 random;
  constexpr int samples = 8;
  for (int sample = 0; sample < samples && !(has_solvable && has_unsolvable); ++sample)
    (solves_random_input(formula, functions, matrix, random) ? has_solvable : has_unsolvable) = true;
  if (!has_solvable) {
    const Answer answer = search_briefly(matrix, formula.matrix.size());
    if (answer == Answer::Unsatisfiable) return SolvableInputs::None;
    if (answer == Answer::Unknown) return std::nullopt;
  }
  if (has_unsolvable) return SolvableInputs::Some;

  // As Skolem functions of the formula, they lose on exactly the inputs without a solution.
  const Judge judge(formula, functions, Player::Exists);
  SatSolver losses(SatSolver::Effort::ManyCalls);
  losses.add(judge.cnf());
  const Answer answer = search_briefly(losses, judge.cnf().size());
  if (answer == Answer::Unknown) return std::nullopt;
  return answer == Answer::Satisfiable ? SolvableInputs::Some : SolvableInputs::All;
}

}  // namespace qwitness
