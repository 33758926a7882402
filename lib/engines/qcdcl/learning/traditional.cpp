#include "engines/qcdcl/learning/traditional.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {
namespace {

bool would_merge(SolverState& state, const Resolvent& resolvent, Var pivot) {
  return std::ranges::any_of(state.constraints[state.trail.reason(pivot)].literals(), [&](Lit literal) {
    return literal.var() != pivot && resolvent.contains(~literal);
  });
}

}  // namespace

bool resolve_until_no_merge(SolverState& state, Resolvent& resolvent, Var pivot) {
  // Within a block the latest on the trail goes first, so that no literal of that block comes back.
  const auto rank = [&](Lit literal) {
    return std::pair(state.variables.depth(literal.var()), state.trail.position(literal.var()));
  };
  while (would_merge(state, resolvent, pivot)) {
    stopping_point();
    // The existential literals of a clause, or the universal ones of a cube.
    const Literals candidates = resolvent.opponent_literals();
    state.statistics.ticks += candidates.size();
    const Var innermost = std::ranges::max(candidates, {}, rank).var();
    if (!state.has_reason(innermost, resolvent.type())) {
      assert(state.options.pure_literals);
      return false;
    }
    assert(innermost != pivot && !would_merge(state, resolvent, innermost));
    resolvent.resolve(innermost);
  }
  return true;
}

}  // namespace qwitness
