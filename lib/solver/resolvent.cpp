#include "solver/resolvent.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "proof/step.hpp"
#include "solver/constraints.hpp"
#include "solver/state.hpp"
#include "solver/variables.hpp"

namespace qwitness {

Resolvent::Resolvent(SolverState& state)
    : state_(state),
      holds_(2 * state.variables.size()),
      is_seen_(state.variables.size()),
      at_level_(state.variables.size() + 1),
      at_depth_(state.variables.deepest() + 1) {}

void Resolvent::clear() {
  for (const Var var : seen_) {
    is_seen_[var] = holds_[Lit(var)] = holds_[~Lit(var)] = 0;
    at_depth_[state_.variables.depth(var)] = 0;
  }
  for (const std::uint32_t level : used_levels_) at_level_[level] = 0;
  used_levels_.clear();
  seen_.clear();
  listed_primaries_.clear();
  secondaries_.clear();
  primaries_ = deepest_primary_ = deepest_secondary_ = 0;
}

void Resolvent::start(Side side, Literals literals, std::span<const StepId> steps) {
  clear();
  side_ = side;
  chain_.assign(steps.begin(), steps.end());
  add(literals, no_pivot);
}

void Resolvent::start(Constraint& constraint) {
  constraint.note_use();
  start(constraint.side, constraint.literals(), std::array{state_.log.step_of(constraint)});
}

void Resolvent::resolve(Var pivot) {
  Constraint& reason = state_.constraints[state_.trail.reason(pivot)];
  reason.note_use();
  resolve(pivot, reason.literals(), state_.log.step_of(reason));
}

void Resolvent::resolve(Var pivot, Literals premise, StepId step) {
  holds_[Lit(pivot)] = holds_[~Lit(pivot)] = 0;
  if (state_.variables.owner(pivot) == side_) {
    count(pivot, -1);
  } else {
    std::erase_if(secondaries_, [&](Lit literal) { return literal.var() == pivot; });
  }
  chain_.push_back(step);
  add(premise, pivot);
}

void Resolvent::count(Var primary, int change) {
  const auto amount = static_cast<std::uint32_t>(change);
  primaries_ += amount;
  const std::uint32_t level = state_.trail.level(primary);
  if (at_level_[level] == 0) used_levels_.push_back(level);
  at_level_[level] += amount;
  at_depth_[state_.variables.depth(primary)] += amount;
}

void Resolvent::add(Literals literals, Var pivot) {
  state_.statistics.ticks += 4 + literals.size();
  for (const Lit literal : literals) {
    const Var var = literal.var();
    if (holds_[literal] != 0 || var == pivot) continue;
    const bool is_primary = state_.is_primary(literal, side_);
    if (is_primary && state_.trail.is_fixed(var) && state_.trail.is_false(literal)) {
      chain_.push_back(state_.trail.unit_step(var));
      continue;
    }
    holds_[literal] = 1;
    if (is_seen_[var] == 0) seen_.push_back(var);
    is_seen_[var] = 1;
    std::uint32_t& deepest = is_primary ? deepest_primary_ : deepest_secondary_;
    deepest = std::max(deepest, state_.variables.depth(var));
    (is_primary ? listed_primaries_ : secondaries_).push_back(literal);
    if (is_primary) count(var, 1);
  }
  reduce();
}

void Resolvent::reduce() {
  while (deepest_primary_ > 0 && at_depth_[deepest_primary_] == 0) --deepest_primary_;
  if (deepest_secondary_ <= deepest_primary_) return;
  deepest_secondary_ = 0;
  state_.statistics.ticks += secondaries_.size() / 2;
  std::erase_if(secondaries_, [&](Lit literal) {
    const std::uint32_t depth = state_.variables.depth(literal.var());
    if (depth > deepest_primary_) {
      holds_[literal] = 0;
      return true;
    }
    deepest_secondary_ = std::max(deepest_secondary_, depth);
    return false;
  });
}

Literals Resolvent::primaries() {
  // A literal that left and came back is listed twice.
  std::erase_if(listed_primaries_, [&](Lit literal) { return std::exchange(holds_[literal], 0) == 0; });
  for (const Lit literal : listed_primaries_) holds_[literal] = 1;
  return listed_primaries_;
}

void Resolvent::finish(std::vector<Lit>& literals) {
  const Literals kept = primaries();
  literals.assign(kept.begin(), kept.end());
  const bool by_scheme = state_.dependencies.has_scheme(side_);
  for (const Lit secondary : secondaries_) {
    const auto depends = [&](Lit primary) {
      return state_.dependencies.depends(primary.var(), secondary.var());
    };
    if (!by_scheme || std::ranges::any_of(kept, depends)) literals.push_back(secondary);
  }
}

StepId Resolvent::log() {
  return state_.log.chain(side_, chain_);
}

}  // namespace qwitness
