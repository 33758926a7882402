#include "engines/qcdcl/learning/minimiser.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <functional>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"

namespace qwitness {
namespace {

/// Bounds the recursion, and so the stack. A literal that is further away counts as needed, which is always
/// safe.
constexpr unsigned max_distance = 100;

}  // namespace

void Minimiser::minimise(Resolvent& resolvent, Lit asserting) {
  for (const Lit literal : resolvent.opponent_literals()) {
    if (literal != asserting) is_removable(literal.var(), resolvent, 0);
  }
  std::ranges::sort(removable_, std::greater(), [&](Var var) { return state_.trail.position(var); });
  for (const Var var : removable_) {
    if (resolvent.contains(Lit(var)) || resolvent.contains(~Lit(var))) resolvent.resolve(var);
  }
  assert(resolvent.contains(asserting));
  for (const Var var : marked_) marks_[var] = Mark::Unknown;
  marked_.clear();
  removable_.clear();
}

bool Minimiser::is_removable(Var var, const Resolvent& resolvent, unsigned distance) {
  if (marks_[var] != Mark::Unknown) return marks_[var] == Mark::Removable;
  const Trail& trail = state_.trail;
  const ConstraintType type = resolvent.type();
  const std::uint32_t level = trail.decision_level(var);
  // Reasons on a decision level that the resolvent does not touch lead to its decision, which would be new.
  if (distance > max_distance || !state_.has_reason(var, type) ||
      (level > 0 && resolvent.opponents_at_decision_level(level) == 0))
    return false;
  state_.statistics.ticks += ticks_per_visit;
  const bool removable =
      std::ranges::all_of(state_.constraints[trail.reason(var)].literals(), [&](Lit literal) {
        ++state_.statistics.ticks;
        if (!state_.is_opponents(literal, type)) return is_harmless(literal, var, resolvent);
        return literal.var() == var || resolvent.contains(literal) || trail.is_fixed(literal.var()) ||
               is_removable(literal.var(), resolvent, distance + 1);
      });
  marks_[var] = removable ? Mark::Removable : Mark::Needed;
  marked_.push_back(var);
  if (removable) removable_.push_back(var);
  return removable;
}

bool Minimiser::is_harmless(Lit of_winner, Var pivot, const Resolvent& resolvent) const {
  const std::uint32_t depth = state_.variables.depth(of_winner.var());
  if (depth <= resolvent.deepest_opponent())
    return resolvent.contains(of_winner) && !resolvent.contains(~of_winner);
  // The literal is right of all the opponent's in the resolvent, and so reduced in the end. But it may be
  // merged on the way, which only long-distance resolution allows, and only right of the pivot.
  return state_.options.learning == Learning::LongDistance && depth > state_.variables.depth(pivot);
}

}  // namespace qwitness
