#pragma once

#include "proof/dag/game.hpp"
#include "proof/dag/resolution_dag.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Rewrites a Q(D) refutation into Q-resolution, and returns the new root.
///
/// This is Algorithms 1 to 3 of Slivovsky and Szeider 2014, on a DAG instead of a tree. Block by block from
/// the outside, the reductions that need the scheme are put off until the prefix order allows them. Where
/// that makes two literals clash, the subproof resolves on a variable left of the block (their Lemma 12). The
/// lowermost such resolution is dropped to the subproof's root, and both halves are treated the same way.
StepId rewrite_to_q(const Game& game, ResolutionDag& dag, StepId root);

}  // namespace qwitness
