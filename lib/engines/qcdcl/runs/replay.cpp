// The members of `Solver` that replay a whole run: a QCDCL proof that is given by the decisions of its
// trails. As in Böhm 2025, chapter 9, the solver learns the rightmost constraint of each trail (Def. 4.4), in
// which no propagated literal is left to resolve on, and then restarts.

#include <cassert>

#include "engines/qcdcl/learning/analysis.hpp"
#include "engines/qcdcl/search/natural_trail.hpp"
#include "engines/qcdcl/solver.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

NaturalTrail Solver::play(const ScriptedTrail& cues) {
  NaturalTrail trail = build_natural_trail(state_, propagator_, cues);
  if (!trail.has_conflict()) {
    clear_trail();
    return trail;
  }
  ++state_.statistics.conflicts;
  resolvent_.start(state_.constraints[trail.conflict]);
  derive_rightmost(state_, resolvent_);
  if (resolvent_.empty()) {
    answer_ = {resolvent_.type(), resolvent_.log()};
  } else {
    learn_and_restart();
  }
  return trail;
}

NaturalTrail Solver::probe(const ScriptedTrail& cues) {
  NaturalTrail trail = build_natural_trail(state_, propagator_, cues);
  clear_trail();
  return trail;
}

void Solver::adopt_last_learned(const Solver& other) {
  assert(!state_.log.enabled() && !other.answer_);
  propagator_.watch(state_.constraints.add(other.resolvent_.type(), other.learned_, unlogged));
}

}  // namespace qwitness
