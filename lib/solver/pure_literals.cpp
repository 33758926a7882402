#include "solver/pure_literals.hpp"

#include <algorithm>

namespace qwitness {

std::vector<Lit> find_pure_literals(SolverState& state) {
  LitMap<std::uint8_t> barred(2 * state.variables.size());
  state.statistics.ticks += state.constraints.words() / 2;
  for (const ConstraintRef ref : state.constraints.all()) {
    const Constraint& constraint = state.constraints[ref];
    if (std::ranges::any_of(constraint.literals(), [&](Lit literal) { return state.trail.is_true(literal); }))
      continue;
    for (const Lit literal : constraint.literals()) {
      if (state.is_primary(literal, constraint.side)) {
        barred[~literal] = 1;
      } else if (constraint.side == clause_side) {
        barred[literal] = 1;
      }
    }
  }
  std::vector<Lit> pure;
  for (const Var var : state.variables.decidable()) {
    const Lit literal(var, barred[Lit(var)] != 0);
    if (!state.trail.is_assigned(var) && barred[literal] == 0) pure.push_back(literal);
  }
  return pure;
}

}  // namespace qwitness
