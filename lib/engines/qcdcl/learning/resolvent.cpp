#include "engines/qcdcl/learning/resolvent.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

Resolvent::Resolvent(SolverState& state)
    : state_(state),
      contains_(2 * state.variables.size()),
      is_seen_(state.variables.size()),
      at_decision_level_(state.variables.size() + 1),
      at_depth_(state.variables.deepest() + 1) {}

void Resolvent::clear() {
  for (const Var var : seen_) {
    is_seen_[var] = contains_[Lit(var)] = contains_[~Lit(var)] = 0;
    at_depth_[state_.variables.depth(var)] = 0;
  }
  for (const std::uint32_t level : used_decision_levels_) at_decision_level_[level] = 0;
  used_decision_levels_.clear();
  seen_.clear();
  listed_opponents_.clear();
  winner_literals_.clear();
  opponent_count_ = deepest_opponent_ = deepest_winner_ = 0;
}

void Resolvent::start(ConstraintType type, Literals literals, std::span<const StepId> steps) {
  clear();
  type_ = type;
  chain_.assign(steps.begin(), steps.end());
  add(literals, no_pivot);
}

void Resolvent::start(Constraint& constraint) {
  constraint.note_use();
  start(constraint.type, constraint.literals(), std::array{state_.log.step_of(constraint)});
}

void Resolvent::resolve(Var pivot) {
  Constraint& reason = state_.constraints[state_.trail.reason(pivot)];
  reason.note_use();
  resolve(pivot, reason.literals(), state_.log.step_of(reason));
}

void Resolvent::resolve(Var pivot, Literals premise, StepId step) {
  assert(contains(Lit(pivot)) != contains(~Lit(pivot)));
  assert(std::ranges::count(premise, Lit(pivot, contains(Lit(pivot)))) == 1);
  contains_[Lit(pivot)] = contains_[~Lit(pivot)] = 0;
  // A pivot is the winner's only if ALL-PROP has propagated it, which gives QU-resolution.
  if (state_.variables.pivot_type(pivot) == type_) {
    count(pivot, -1);
  } else {
    std::erase_if(winner_literals_, [&](Lit literal) { return literal.var() == pivot; });
  }
  extend_chain(step);
  add(premise, pivot);
}

void Resolvent::extend_chain(StepId step) {
  ++state_.statistics.resolutions;
  // A chain of traditional learning can be exponentially long, so it is kept only for a proof.
  if (state_.log.enabled()) chain_.push_back(step);
}

void Resolvent::count(Var of_opponent, int change) {
  const auto amount = static_cast<std::uint32_t>(change);
  opponent_count_ += amount;
  const std::uint32_t level = state_.trail.decision_level(of_opponent);
  if (at_decision_level_[level] == 0) used_decision_levels_.push_back(level);
  at_decision_level_[level] += amount;
  at_depth_[state_.variables.depth(of_opponent)] += amount;
}

/// Adds the literals but for the pivot, and reduces.
void Resolvent::add(Literals literals, Var pivot) {
  state_.statistics.ticks += ticks_per_visit + literals.size();
  for (const Lit literal : literals) {
    const Var var = literal.var();
    if (contains_[literal] != 0 || var == pivot) continue;
    const bool is_opponents = state_.is_opponents(literal, type_);
    if (is_opponents && state_.trail.is_fixed(var) && state_.trail.is_false(literal)) {
      // The unit constraint of a fixed variable resolves it away at once.
      extend_chain(state_.trail.unit_step(var));
      continue;
    }
    contains_[literal] = 1;
    if (is_seen_[var] == 0) seen_.push_back(var);
    is_seen_[var] = 1;
    std::uint32_t& deepest = is_opponents ? deepest_opponent_ : deepest_winner_;
    deepest = std::max(deepest, state_.variables.depth(var));
    if (is_opponents) {
      listed_opponents_.push_back(literal);
      count(var, 1);
    } else {
      winner_literals_.push_back(literal);
    }
  }
  reduce();
}

/// Universal reduction, or existential reduction for a cube: removes the winner's literals that are right of
/// all of the opponent's.
void Resolvent::reduce() {
  while (deepest_opponent_ > 0 && at_depth_[deepest_opponent_] == 0) --deepest_opponent_;
  if (deepest_winner_ <= deepest_opponent_) return;
  deepest_winner_ = 0;
  state_.statistics.ticks += winner_literals_.size() / 2;
  std::erase_if(winner_literals_, [&](Lit literal) {
    const std::uint32_t depth = state_.variables.depth(literal.var());
    if (depth > deepest_opponent_) {
      contains_[literal] = 0;
      return true;
    }
    deepest_winner_ = std::max(deepest_winner_, depth);
    return false;
  });
}

Literals Resolvent::opponent_literals() {
  // A literal that left and came back is listed twice.
  std::erase_if(listed_opponents_, [&](Lit literal) { return std::exchange(contains_[literal], 0) == 0; });
  for (const Lit literal : listed_opponents_) contains_[literal] = 1;
  return listed_opponents_;
}

void Resolvent::finish(std::vector<Lit>& literals) {
  assert(is_consistent());
  const Literals kept = opponent_literals();
  literals.assign(kept.begin(), kept.end());
  const bool by_scheme = state_.dependencies.has_scheme(type_);
  for (const Lit of_winner : winner_literals_) {
    const auto depends = [&](Lit of_opponent) {
      return state_.dependencies.depends(of_opponent.var(), of_winner.var());
    };
    if (!by_scheme || std::ranges::any_of(kept, depends)) literals.push_back(of_winner);
  }
}

StepId Resolvent::log() {
  return state_.log.chain(type_, chain_);
}

bool Resolvent::is_consistent() const {
  std::uint32_t opponents = 0;
  std::uint32_t deepest = 0;
  std::size_t winners = 0;
  std::map<std::uint32_t, std::uint32_t> at_level;
  for (const Var var : seen_) {
    const unsigned signs = contains_[Lit(var)] + contains_[~Lit(var)];
    if (signs == 0 || state_.variables.pivot_type(var) != type_) {
      winners += signs;
      continue;
    }
    // Only the winner's variables can be merged.
    if (signs == 2) return false;
    ++opponents;
    ++at_level[state_.trail.decision_level(var)];
    deepest = std::max(deepest, state_.variables.depth(var));
  }
  const auto is_counted = [&](const auto& entry) { return at_decision_level_[entry.first] == entry.second; };
  const auto must_stay = [&](Lit literal) {
    return contains(literal) && state_.variables.depth(literal.var()) <= deepest;
  };
  return opponents == opponent_count_ && deepest == deepest_opponent_ && winners == winner_literals_.size() &&
         std::ranges::all_of(at_level, is_counted) && std::ranges::all_of(winner_literals_, must_stay);
}

}  // namespace qwitness
