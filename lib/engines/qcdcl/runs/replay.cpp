// The members of `Solver` that serve whole runs.

#include <cassert>

#include "engines/qcdcl/learning/analysis.hpp"
#include "engines/qcdcl/search/following.hpp"
#include "engines/qcdcl/solver.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

FollowedTrail Solver::play(const ScriptedTrail& cues) {
  FollowedTrail followed = follow_trail(state_, propagator_, cues);
  if (!followed.has_conflict()) {
    clear_trail();
    return followed;
  }
  ++state_.statistics.conflicts;
  resolvent_.start(state_.constraints[followed.conflict]);
  resolve_to_decisions(state_, resolvent_);
  if (resolvent_.empty()) {
    answer_ = {resolvent_.side(), resolvent_.log()};
  } else {
    learn_and_restart();
  }
  return followed;
}

FollowedTrail Solver::probe(const ScriptedTrail& cues) {
  FollowedTrail followed = follow_trail(state_, propagator_, cues);
  clear_trail();
  return followed;
}

void Solver::adopt_last_learned(const Solver& other) {
  assert(!state_.log.enabled() && !other.answer_);
  propagator_.watch(state_.constraints.add(other.resolvent_.side(), other.learned_, unlogged));
}

}  // namespace qwitness
