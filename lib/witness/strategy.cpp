#include "witness/strategy.hpp"

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

Strategy::Strategy(const Formula& formula, Player winner)
    : formula(&formula),
      winner(winner),
      aig(goal_variables(formula, winner)),
      signals(formula.prefix.size()) {
  for (const Var var : formula.prefix.variables()) {
    if (!has_function(var)) signals[var] = input_of(Lit(var));
  }
}

}  // namespace qwitness
