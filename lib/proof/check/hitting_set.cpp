#include "proof/check/hitting_set.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/running_clause.hpp"
#include "proof/dag/game.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

// `cube.held(v)` is the literal of v in the negated cube, if it has one. In a cube proof the *winner's*
// variables are the existential ones and the *opponent's* the universal ones. `depth` is the quantifier
// level.

HittingSetChecker::HittingSetChecker(const Game& game)
    : game_(game),
      matrix_(game.formula().matrix),
      first_watcher_(2 * game.formula().prefix.size(), end_of_list),
      next_watcher_(matrix_.size()),
      missed_(matrix_.size()) {
  std::iota(missed_.begin(), missed_.end(), 0);
}

[[gnu::flatten]] std::span<const std::uint32_t> HittingSetChecker::missed_by(const RunningClause& cube) {
  const auto in_cube = [&](Lit literal) { return cube.held(literal.var()) == ~literal; };
  // The clauses whose watched literal has left the cube are missed, until the second pass finds them another.
  std::erase_if(watched_, [&](Lit literal) {
    if (in_cube(literal)) return false;
    for (std::uint32_t k = std::exchange(first_watcher_[literal], end_of_list); k != end_of_list;
         k = next_watcher_[k]) {
      missed_.push_back(k);
    }
    return true;
  });
  std::erase_if(missed_, [&](std::uint32_t k) {
    const auto hit = std::ranges::find_if(matrix_[k], in_cube);
    if (hit == matrix_[k].end()) return false;
    if (first_watcher_[*hit] == end_of_list) watched_.push_back(*hit);
    next_watcher_[k] = std::exchange(first_watcher_[*hit], k);
    return true;
  });
  return missed_;
}

bool HittingSetChecker::can_take(RunningClause& cube, Var var) const {
  return game_.is_winners(var) && game_.depth(var) > cube.last_opponent_depth() && !cube.held(var).exists();
}

bool HittingSetChecker::may_be_completed(RunningClause& cube) const {
  return std::ranges::all_of(missed_, [&](std::uint32_t k) {
    return std::ranges::any_of(matrix_[k], [&](Lit literal) { return can_take(cube, literal.var()); });
  });
}

std::optional<std::vector<Lit>> HittingSetChecker::complete(RunningClause& cube) const {
  const auto available = [&](Var var) { return can_take(cube, var); };
  SatSolver solver;
  std::vector<Lit> clause;
  for (const std::uint32_t k : missed_) {
    clause.clear();
    std::ranges::copy_if(matrix_[k], std::back_inserter(clause), [&](Lit l) { return available(l.var()); });
    solver.add(clause);
  }
  if (solver.solve() != SatSolver::Answer::Satisfiable) return std::nullopt;

  // Of the model, only one literal for each missed clause is taken.
  std::vector<Lit> added;
  std::vector<bool> is_added(game_.size());
  for (const std::uint32_t k : missed_) {
    const auto usable = [&](Lit literal) { return available(literal.var()) && solver.is_true(literal); };
    const auto chosen = std::ranges::find_if(matrix_[k], usable);
    if (chosen == matrix_[k].end()) return std::nullopt;
    if (!is_added[index(chosen->var())]) added.push_back(~*chosen);
    is_added[index(chosen->var())] = true;
  }
  return added;
}

}  // namespace qwitness
