#pragma once

#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

/// How a trail of a whole run has ended.
struct NaturalTrail {
  ConstraintRef conflict = ConstraintRef::None;
  /// A decision could not be made, since its negation had been propagated.
  bool is_blockade = false;
  /// The cues that had an effect.
  ScriptedTrail taken;

  bool has_conflict() const { return conflict != ConstraintRef::None; }
};

/// Takes the cues in their order, and propagates after each (Böhm 2025, Remark 9.7). It starts from the empty
/// trail, and skips a decision that is true already.
///
/// Where ALL-PROP has propagated the negation of a decision, it takes the other choice that Remark 8.2 gives:
/// to reduce the literal instead, so that its reason is the conflict.
NaturalTrail build_natural_trail(SolverState& state, Propagator& propagator, const ScriptedTrail& cues);

}  // namespace qwitness
