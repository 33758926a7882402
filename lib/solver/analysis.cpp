#include "solver/analysis.hpp"

#include <algorithm>
#include <cstdint>

#include "core/literal.hpp"
#include "solver/resolvent.hpp"
#include "solver/state.hpp"
#include "solver/variables.hpp"

namespace qwitness {
namespace {

/// `last` is the primary literal that was assigned last.
bool is_asserting(SolverState& state, const Resolvent& resolvent, Lit last) {
  const std::uint32_t level = state.trail.level(last.var());
  if (level == 0 || resolvent.primaries_at_level(level) != 1) return false;
  return std::ranges::all_of(resolvent.secondaries(), [&](Lit secondary) {
    ++state.statistics.ticks;
    return (state.trail.is_false(secondary) && state.trail.level(secondary.var()) < level) ||
           !state.dependencies.blocks(secondary, last.var());
  });
}

/// Only dependency learning propagates so boldly that a resolution can be illegal.
bool learns_dependencies(SolverState& state, const Resolvent& resolvent, Var pivot) {
  const std::uint64_t before = state.statistics.learned_dependencies;
  for (const Lit literal : state.constraints[state.trail.reason(pivot)].literals()) {
    if (resolvent.holds(~literal) && literal.var() != pivot &&
        state.variables.depth(literal.var()) < state.variables.depth(pivot) &&
        state.dependencies.learn_unless_independent(literal.var(), pivot)) {
      ++state.statistics.learned_dependencies;
    }
  }
  return state.statistics.learned_dependencies != before;
}

}  // namespace

Analysis resolve_backwards(SolverState& state, Resolvent& resolvent) {
  // With full reduction, the constraint at the first decision is new (Böhm 2025, Prop. 7.6). Without, it may
  // take all earlier propagations to reach one that is (Prop. 8.3).
  const bool stops_at_decision = state.dependencies.reduces_all() && !state.in_fallback;
  const Side side = resolvent.side();
  Lit last_decision;
  for (auto assigned = state.trail.literals().rbegin(); !resolvent.empty(); ++assigned) {
    if (assigned == state.trail.literals().rend()) return {Analysis::Result::NotAsserting, {}};
    const Lit literal = ~*assigned;
    if (!resolvent.holds(literal)) continue;
    const bool is_last = !last_decision.exists() && state.is_primary(literal, side);
    if (is_last && is_asserting(state, resolvent, literal)) return {Analysis::Result::Asserting, literal};
    if (!state.has_reason(literal.var(), side)) {
      if (is_last && stops_at_decision) return {Analysis::Result::NotAsserting, {}};
      if (is_last) last_decision = literal;
      continue;
    }
    if (state.dependencies.learns() && learns_dependencies(state, resolvent, literal.var())) {
      return {Analysis::Result::DependencyConflict, literal};
    }
    resolvent.resolve(literal.var());
    if (last_decision.exists() && is_asserting(state, resolvent, last_decision))
      return {Analysis::Result::Asserting, last_decision};
  }
  return {Analysis::Result::Empty, {}};
}

}  // namespace qwitness
