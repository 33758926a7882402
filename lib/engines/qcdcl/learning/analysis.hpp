#pragma once

#include <cstdint>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Where conflict analysis leaves the resolvent.
struct Analysis {
  enum class Result : std::uint8_t {
    /// The proof is complete: an empty clause shows the formula false, and an empty cube true.
    Empty,
    /// After backtracking to an earlier decision level, the resolvent is unit and propagates `literal`.
    Asserting,
    /// The resolvent propagates nothing, which only policies that override the prefix can lead to.
    NotAsserting,
    /// Nothing can be learned but that the variable of `literal` has more dependencies.
    DependencyConflict,
  };
  Result result;
  Lit literal;
};

/// Conflict analysis by long-distance resolution (Zhang and Malik 2002; Egly, Lonsing and Widl 2013).
///
/// Cubes are stored negated, and so handled as clauses. The *opponent's* literals are the existential ones of
/// a clause and the universal ones of a cube. The *winner's* are the others, which reduction removes. Such a
/// literal *blocks* one of the opponent that depends on it: it keeps that from being propagated.
///
/// The resolvent starts as the constraint in conflict. Of its opponent's literals, take the one that became
/// false last. If a *reason* (antecedent) propagated its negation, resolve with that reason, and reduce. This
/// trades the literal for earlier ones, so it ends. It stops once the resolvent is empty or *asserting* (Böhm
/// 2025, Def. 4.10): without the decision level of that last literal, the resolvent would be unit.
///
/// Invariant: the resolvent is in conflict, since all its opponent's literals are false. The winner's may be
/// unassigned, and so two premises may have one in both signs. That is a merge, and legal if the pivot does
/// not depend on the variable. It did not block the pivot, so that holds, unless dependencies are still being
/// learned. Traditional learning makes no merge, but calls `resolve_until_no_merge` first.
///
/// An example, under the prefix ∃a b ∀u ∃x, with the clauses (-a, -b, u, x) and (-b, -x). Deciding a and then
/// b lets the second clause propagate -x. The first is left with the universal u alone: a conflict. Its last
/// false literal is x, on the same decision level as -b, so it is not asserting. Resolving on x gives (-a,
/// -b, u), and reduction (-a, -b). That is asserting: back at the decision level of a, it propagates -b.
Analysis analyse_conflict(SolverState& state, Resolvent& resolvent);

/// Resolves as `analyse_conflict` does, but on to the start of the trail. That gives the *rightmost*
/// learnable constraint (Böhm 2025, Def. 4.4).
void derive_rightmost(SolverState& state, Resolvent& resolvent);

}  // namespace qwitness
