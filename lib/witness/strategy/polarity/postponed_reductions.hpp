#pragma once

#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"

namespace qwitness {

/// The clauses that a proof would have if it reduced by the prefix order alone, and fully after each
/// inference. This is the first stage of `PolarityCircuit`.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction.
///
/// A literal of the winner that only a dependency scheme can remove is *postponed*: it stays in the later
/// clauses until no literal of the opponent is right of it. The opponent's literals are the same as in the
/// proof. A variable of the winner is *mixed* in a clause that holds both its literals, be they merged or
/// postponed (the term is Van Gelder's, Partial Boolean Functions for QBF Semantics, Definition 18).
///
/// Under the prefix A u, E a, let a scheme reduce (u, a) to (a), and let that resolve with (-a). Here the
/// first clause stays (u, a), the resolvent is (u), and u is removed from that.
///
/// The result is no proof yet, since two clauses may clash in a variable that is left of their pivot.
struct PostponedReductions {
  /// The winner's literals that some axiom of the proof has, while none has the negation. The winner can
  /// falsify them whatever happens, so they are left out of all clauses.
  std::vector<Lit> pure_literals;
  /// For each inference, its clause after the reduction.
  Clauses conclusions;
  /// For each inference, the literals that it reduces, without those of mixed variables.
  Clauses removed;
  /// For each inference, the mixed variables that it reduces.
  FlatLists<Var> removed_mixed;
};

/// The proof must have no pivots of the winner.
PostponedReductions postpone_reductions(const CheckedProof& proof);

}  // namespace qwitness
