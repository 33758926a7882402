#include "certify/solvable_inputs.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <random>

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

/// For a CNF in which the inputs determine all that matters, so that propagation settles it.
Answer try_random_input(SatSolver& solver, const Prefix& prefix, std::mt19937_64& random) {
  for (const Var var : prefix.variables()) {
    if (prefix.player(var) == Player::Forall) solver.assume(Lit(var, random() % 2 == 0));
  }
  constexpr int most_conflicts = 10;
  solver.limit_conflicts(most_conflicts);
  return solver.solve();
}

}  // namespace

std::optional<SolvableInputs> find_solvable_inputs(const Formula& formula, const Netlist& functions,
                                                   bool is_known_false) {
  // As Skolem functions of the formula, they lose on exactly the inputs without a solution.
  const Judge judge(formula, functions, Player::Exists);
  SatSolver losses(SatSolver::Effort::ManyCalls);
  losses.add(judge.cnf());

  bool has_solvable = false;
  bool has_unsolvable = is_known_false;
  std::mt19937_64 random;
  constexpr int samples = 8;
  for (int sample = 0; sample < samples && !(has_solvable && has_unsolvable); ++sample) {
    const Answer answer = try_random_input(losses, formula.prefix, random);
    has_solvable |= answer == Answer::Unsatisfiable;
    has_unsolvable |= answer == Answer::Satisfiable;
  }
  if (!has_solvable) {
    SatSolver solutions;
    solutions.add(Cnf{goal_variables(formula, Player::Forall), formula.matrix});
    const Answer answer = search_briefly(solutions, formula.matrix.size());
    if (answer == Answer::Unsatisfiable) return SolvableInputs::None;
    if (answer == Answer::Unknown) return std::nullopt;
  }
  const Answer answer = has_unsolvable ? Answer::Satisfiable : search_briefly(losses, judge.cnf().size());
  if (answer == Answer::Unknown) return std::nullopt;
  return answer == Answer::Satisfiable ? SolvableInputs::Some : SolvableInputs::All;
}

}  // namespace qwitness
