#include "engines/synthesis/equalities.hpp"

#include <algorithm>
#include <span>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

Equalities::Equalities(const CircuitQbf& qbf, Substitution& substitution, SolutionSolver& solver,
                       Samples& samples)
    : solver_(solver), samples_(samples) {
  // With a universal winner, `goal_variables` counts just the variables of the matrix. A variable is a
  // candidate if its image under the substitution reads no output. `in_solution` is its copy in F(X,Y').
  for (const Var var : first_variables(goal_variables(qbf.formula(), Player::Forall))) {
    const Signal function = substitution.image(qbf.signal(Lit(var)));
    if (qbf.graph().level(function) < output_level(qbf) && solver.in_solution(var) != function)
      candidates_.push_back({function, solver.in_solution(var)});
  }
  std::ranges::stable_sort(candidates_, {}, &Candidate::function);
}

void Equalities::prove_next() {
  const Candidate& candidate = candidates_[next_++];
  for (const bool value : {false, true}) {
    if (candidate.has_failed.at(value ? 1 : 0)) continue;
    const SatSolver::Answer answer =
        solver_.try_to_rule_out({candidate.variable ^ value, candidate.function ^ !value});
    if (answer != SatSolver::Answer::Unsatisfiable) ++failures_;
    if (answer == SatSolver::Answer::Satisfiable) note_solution();
  }
}

void Equalities::note_solution() {
  solver_.sample_inputs(samples_);
  for (Candidate& candidate : std::span(candidates_).subspan(next_)) {
    const bool value = samples_.is_true(candidate.function);
    if (solver_.is_true(candidate.variable) != value) candidate.has_failed.at(value ? 1 : 0) = true;
  }
}

}  // namespace qwitness
