#include "engines/qcdcl/learning/analysis.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/learning/traditional.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/variables.hpp"

namespace qwitness {
namespace {

/// Whether the resolvent becomes unit if the decision level of `last` is taken back. That is the opponent's
/// literal which was falsified last. It must be the only one on its decision level, and whatever blocks it
/// must stay false. There is no backtracking from decision level 0, so there the analysis goes on to the
/// empty constraint.
bool is_asserting(SolverState& state, const Resolvent& resolvent, Lit last) {
  const std::uint32_t level = state.trail.decision_level(last.var());
  if (level == 0 || resolvent.opponents_at_decision_level(level) != 1) return false;
  return std::ranges::all_of(resolvent.winner_literals(), [&](Lit of_winner) {
    ++state.statistics.ticks;
    return (state.trail.is_false(of_winner) && state.trail.decision_level(of_winner.var()) < level) ||
           !state.dependencies.blocks(of_winner, last.var());
  });
}

/// Whether resolving on the pivot would merge a variable on which it depends: a dependency conflict (Peitl
/// 2019, chapter 4). That happens only with dependency learning, where the variable failed to block the
/// pivot. The dependency is learned here, so that it will.
bool finds_dependency_conflict(SolverState& state, const Resolvent& resolvent, Var pivot) {
  const std::uint64_t before = state.statistics.learned_dependencies;
  for (const Lit literal : state.constraints[state.trail.reason(pivot)].literals()) {
    if (resolvent.contains(~literal) && literal.var() != pivot &&
        state.variables.depth(literal.var()) < state.variables.depth(pivot) &&
        state.dependencies.learn_unless_independent(literal.var(), pivot)) {
      ++state.statistics.learned_dependencies;
    }
  }
  state.statistics.prefix_dependencies = state.dependencies.learned_in_prefix();
  return state.statistics.learned_dependencies != before;
}

}  // namespace

Analysis analyse_conflict(SolverState& state, Resolvent& resolvent) {
  // Under the standard policies, the resolvent is asserting by the time that its last literal is a decision.
  // A decision out of the prefix order can spoil that. Under ALL-RED the resolvent is then new, and worth
  // learning as it is (Böhm 2025, Prop. 7.6). Under NO-RED or ANY-RED, it may take all earlier reasons to
  // reach a new one (Prop. 8.3). The analysis goes on too in a *fallback* trail, which keeps to the prefix
  // order in order to get an asserting constraint.
  const bool stops_at_decision = state.dependencies.reduces_all() && !state.in_fallback;
  const bool is_traditional = state.options.learning == Learning::Traditional;
  const ConstraintType type = resolvent.type();
  // Set once the analysis has gone past a decision. That stays the last literal, since it has no reason.
  Lit last_decision;
  for (auto assigned = state.trail.literals().rbegin(); !resolvent.empty(); ++assigned) {
    if (assigned == state.trail.literals().rend()) return {Analysis::Result::NotAsserting, {}};
    const Lit literal = ~*assigned;
    if (!resolvent.contains(literal)) continue;
    const bool is_last = !last_decision.exists() && state.is_opponents(literal, type);
    if (is_last && is_asserting(state, resolvent, literal)) return {Analysis::Result::Asserting, literal};
    // A decision cannot be resolved away, nor can a literal that a constraint of the other type has
    // propagated.
    if (!state.has_reason(literal.var(), type)) {
      if (is_last && stops_at_decision) return {Analysis::Result::NotAsserting, {}};
      if (is_last) last_decision = literal;
      continue;
    }
    if (state.dependencies.learns() && finds_dependency_conflict(state, resolvent, literal.var())) {
      return {Analysis::Result::DependencyConflict, literal};
    }
    if (is_traditional && !resolve_until_no_merge(state, resolvent, literal.var()))
      return {Analysis::Result::NotAsserting, {}};
    resolvent.resolve(literal.var());
    if (last_decision.exists() && is_asserting(state, resolvent, last_decision))
      return {Analysis::Result::Asserting, last_decision};
  }
  return {Analysis::Result::Empty, {}};
}

void derive_rightmost(SolverState& state, Resolvent& resolvent) {
  const std::vector<Lit>& trail = state.trail.literals();
  for (auto assigned = trail.rbegin(); assigned != trail.rend(); ++assigned) {
    if (resolvent.contains(~*assigned) && state.has_reason(assigned->var(), resolvent.type()))
      resolvent.resolve(assigned->var());
  }
}

}  // namespace qwitness
