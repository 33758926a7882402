#pragma once

#include "proof/dag/game.hpp"
#include "proof/dag/resolution_dag.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Rewrites a Q(D) refutation into Q-resolution, and returns the new root. The result can be exponentially
/// larger.
///
/// This is Algorithms 1 to 3 of Slivovsky and Szeider 2014, on a DAG instead of a tree. A clause *blocks* a
/// universal literal if it has an existential literal right of it, and a *D-reduction* removes a literal that
/// is blocked (their Definition 3). Block by block from the outside, the D-reductions are postponed until the
/// clause no longer blocks them. Where that makes two literals clash, the subproof resolves on a variable
/// left of the block (their Lemma 12). The lowermost such resolution is *dropped*: moved down to the
/// subproof's root. Both of its premises are then treated the same way.
///
/// In the terms of `Game`, the universal player is the *winner* and the existential one the *opponent*. The
/// *depth* of a variable is its quantifier level, in the numbering of `Game::depth`.
StepId rewrite_to_q(const Game& game, ResolutionDag& dag, StepId root);

}  // namespace qwitness
