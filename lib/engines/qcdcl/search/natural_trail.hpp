#pragma once

#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

/// How the construction of a trail has ended: in a conflict, in a blockade, or with all cues taken.
struct NaturalTrail {
  ConstraintRef conflict = ConstraintRef::None;
  /// A decision could not be made, since its negation had been propagated (Böhm 2025, Def. 9.3).
  bool is_blockade = false;
  /// The cues that had an effect.
  ScriptedTrail taken;

  bool has_conflict() const { return conflict != ConstraintRef::None; }
};

/// Builds a trail from prescribed *cues*, each a decision or a literal that ANY-RED may reduce from then on
/// (Böhm 2025, Remark 9.7). The trail is *natural* (Def. 4.3): a cue is taken only once nothing propagates.
/// It starts empty, skips a decision that is true already, and stops at a conflict or at one that is false.
///
/// Where ALL-PROP has propagated the negation of a decision, from a clause with just that universal literal
/// left, it takes the other choice that Remark 8.2 gives: to reduce the literal instead, so that the clause
/// is the conflict.
NaturalTrail build_natural_trail(SolverState& state, Propagator& propagator, const ScriptedTrail& cues);

}  // namespace qwitness
