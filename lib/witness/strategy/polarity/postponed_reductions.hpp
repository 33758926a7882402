#pragma once

#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"

namespace qwitness {

/// The clauses of a proof if it reduced by the prefix order alone, and fully after each inference.
///
/// A literal of the winner that only a scheme can remove therefore *lingers* in the later clauses, until no
/// literal of the opponent is right of it. The opponent's literals are the same as in the proof. A variable
/// of the winner is *two-sided* in a clause that holds both its literals, be they merged or lingering.
///
/// This is no proof yet, since two clauses may now clash in a variable that is left of their pivot.
struct PostponedReductions {
  /// The winner's literals that some axiom contains, while none contains the negation. The winner can falsify
  /// them whatever happens, so they are left out of all clauses.
  std::vector<Lit> pure_literals;
  /// These have a list for each inference.
  Clauses conclusions;
  /// What it removes, without the two-sided variables.
  Clauses removed;
  FlatLists<Var> removed_mixed;
};

/// The proof must have no pivots of the winner.
PostponedReductions postpone_reductions(const CheckedProof& proof);

}  // namespace qwitness
