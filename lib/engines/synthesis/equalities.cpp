#include "engines/synthesis/equalities.hpp"

#include <algorithm>
#include <span>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

Equalities::Equalities(const Board& board, Substitution& substitution, SolutionSolver& solver,
                       Samples& samples)
    : solver_(solver), samples_(samples) {
  for (const Var var : first_variables(goal_variables(board.formula(), Player::Forall))) {
    const Signal function = substitution.image(board.signal(Lit(var)));
    if (board.graph().level(function) < output_level(board) && solver.in_solution(var) != function)
      guesses_.push_back({function, solver.in_solution(var)});
  }
  std::ranges::stable_sort(guesses_, {}, &Guess::function);
}

void Equalities::teach_next() {
  const Guess& guess = guesses_[next_++];
  for (const bool value : {false, true}) {
    if (guess.has_failed.at(value ? 1 : 0)) continue;
    const SatSolver::Answer answer =
        solver_.try_to_rule_out({guess.variable ^ value, guess.function ^ !value});
    if (answer != SatSolver::Answer::Unsatisfiable) ++failures_;
    if (answer == SatSolver::Answer::Satisfiable) note_solution();
  }
}

void Equalities::note_solution() {
  solver_.sample_inputs(samples_);
  for (Guess& guess : std::span(guesses_).subspan(next_)) {
    const bool value = samples_.is_true(guess.function);
    if (solver_.is_true(guess.variable) != value) guess.has_failed.at(value ? 1 : 0) = true;
  }
}

}  // namespace qwitness
