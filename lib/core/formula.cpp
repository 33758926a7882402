#include "core/formula.hpp"

#include <cstddef>
#include <stdexcept>
#include <vector>

#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

namespace {

/// The number of a relation's universal variables X. They come first in the prefix.
std::size_t inputs_of(const Formula& relation) {
  const std::vector<Block>& blocks = relation.prefix.blocks();
  return !blocks.empty() && blocks.front().player == Player::Forall ? blocks.front().variables.size() : 0;
}

/// The goal clauses but for the copy of the matrix that a relation adds.
Clauses own_goal_clauses(const Formula& formula, Player winner) {
  if ((formula.form == Formula::Form::Dnf) && winner == Player::Forall) {
    throw std::logic_error("a list of cubes cannot be refuted");
  }
  if (!has_selectors(formula, winner)) {
    Clauses goal = formula.matrix;
    if (formula.form == Formula::Form::Circuit && winner == Player::Exists) {
      // The last clause of a circuit's matrix is the unit clause of its output.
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

}  // namespace

std::size_t count_copies(const Formula& relation) {
  return relation.prefix.size() + relation.gates.size() - inputs_of(relation);
}

Clauses goal_clauses(const Formula& formula, Player winner) {
  Clauses goal = own_goal_clauses(formula, winner);
  if (!formula.is_relation) return goal;
  if (winner == Player::Forall) throw std::logic_error("a relation cannot be refuted");
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    for (const Lit literal : formula.matrix[k]) goal.push(in_solution(formula, literal));
    goal.close();
  }
  return goal;
}

/// With selectors, there is a binary clause for each literal of the matrix, and one long clause.
std::size_t count_goal_clauses(const Formula& formula, Player winner) {
  return (has_selectors(formula, winner) ? formula.matrix.total() + 1 : formula.matrix.size()) +
         (formula.is_relation ? formula.matrix.size() : 0);
}

Formula as_relation(Formula formula) {
  if (formula.form == Formula::Form::Dnf) throw std::logic_error("a list of cubes is no relation");
  const std::vector<Block>& blocks = formula.prefix.blocks();
  if (blocks.size() > 1 && (blocks.size() > 2 || blocks.front().player == Player::Exists)) {
    throw InputError(
        "synthesis needs a forall-exists prefix, with the inputs universal and then the outputs existential; "
        "this one has {} blocks and begins with variable {}, which is {}",
        blocks.size(), formula.names.name(Var{0}),
        blocks.front().player == Player::Exists ? "existential or free" : "universal");
  }
  formula.is_relation = true;
  limits::require(goal_variables(formula, Player::Exists), limits::count, "variables");
  return formula;
}

Lit in_solution(const Formula& relation, Lit literal) {
  const std::size_t position = index(literal.var());
  if (position < inputs_of(relation)) return literal;
  const std::size_t first_copy = goal_variables(relation, Player::Exists) - count_copies(relation);
  return Lit(var_at(first_copy + position - inputs_of(relation)), literal.negative());
}

}  // namespace qwitness
