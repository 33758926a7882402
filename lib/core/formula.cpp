#include "core/formula.hpp"

#include <cstddef>
#include <stdexcept>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

Clauses goal_clauses(const Formula& formula, Player winner) {
  if ((formula.form == Formula::Form::Dnf) && winner == Player::Forall) {
    throw std::logic_error("a list of cubes cannot be refuted");
  }
  if (!has_selectors(formula, winner)) {
    Clauses goal = formula.matrix;
    if (formula.form == Formula::Form::Circuit && winner == Player::Exists) {
      goal.items().back() = ~goal.items().back();
    }
    return goal;
  }
  Clauses goal;
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    for (const Lit literal : formula.matrix[k]) goal.add({selector(formula, k), ~literal});
  }
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) goal.push(~selector(formula, k));
  goal.close();
  return goal;
}

}  // namespace qwitness
