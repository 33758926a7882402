#include "engines/qcdcl/search/natural_trail.hpp"

#include <cassert>

#include "core/literal.hpp"
#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

NaturalTrail build_natural_trail(SolverState& state, Propagator& propagator, const ScriptedTrail& cues) {
  Trail& trail = state.trail;
  assert(trail.literals().empty());
  NaturalTrail result;
  result.conflict = propagator.propagate();
  for (const Cue cue : cues) {
    if (result.has_conflict()) break;
    if (cue.kind == Cue::Kind::Reduce) {
      result.conflict = propagator.allow_reduction(cue.literal);
    } else if (trail.is_true(cue.literal)) {
      continue;
    } else if (trail.is_false(cue.literal)) {
      // This is a blockade, unless the reason has propagated a literal that it could have reduced.
      // `is_opponents` holds for those that it cannot: the existential ones of a clause, and the universal
      // ones of a cube.
      const ConstraintRef reason = trail.reason(cue.literal.var());
      result.is_blockade =
          reason == ConstraintRef::None || state.is_opponents(cue.literal, state.constraints[reason].type);
      if (result.is_blockade) break;
      result.conflict = reason;
    } else {
      ++state.statistics.decisions;
      trail.decide(cue.literal);
    }
    result.taken.push_back(cue);
    if (!result.has_conflict()) result.conflict = propagator.propagate();
  }
  assert(result.has_conflict() || state.constraints.all().size() > few_constraints ||
         propagator.is_at_fixpoint());
  return result;
}

}  // namespace qwitness
