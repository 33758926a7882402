#pragma once

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {

/// Strategy extraction by restricting the proof (Peitl 2019, 3.4), for Q, LD-Q, and refutations in Q(D) and
/// LD-Q(D). The struct keeps the parts of the circuit, since its RUP proof (lib/witness/rup/polarity) speaks
/// of them.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction.
///
/// **The published method.** There is a *round* for each block of the winner, named by the block's
/// `Game::depth`. In it, the proof is restricted by the moves so far (Definition 11 there). A resolution
/// whose pivot has been played keeps only the parent whose pivot literal is false. The other parent is
/// dropped, and its literals with it. So a later resolution may find that a parent no longer CONTAINS its
/// pivot literal. That parent is then as strong as the resolvent, and is kept alone. The axioms that are left
/// under a clause hold each variable of the block in one POLARITY at most, and the winner falsifies those
/// literals. Unlike in the thesis, what one round drops stays dropped; `extract_by_full_restriction` says
/// why.
///
/// **This circuit.** The published one restricts every literal of every clause in every round. This one is
/// far smaller:
///
///   1. `PostponedReductions` puts off each reduction that needs the scheme until the prefix order allows it.
///      So the literals that stay in a clause take the place of the POLARITY gates. A clause may then hold
///      both literals of a variable, which is called *mixed*.
///   2. `Exclusions` shows that restriction leaves at most one literal of a mixed variable, and finds the few
///      CONTAINS gates on which that argument rests.
///   3. `RestrictedProof` builds just those gates. In its clauses a literal l with such a gate is *guarded*:
///      it is replaced by the *effective literal* contains(l) & l.
///   4. `DecisionLists` extracts the functions from the reductions of that proof, as for LD-Q. A mixed
///      variable u is reduced as a merged literal whose phase function is contains(u).
///
/// So a proof without a scheme gets little more than its decision lists. docs/circuits.md has the bound for
/// others.
///
/// **An example,** under the prefix E x, A u, E a b, where neither a nor b depends on u. The axioms (x, u, a)
/// and (-x, -u, b) resolve to (u, -u, a, b). Let the next premise be (-a), which the scheme has reduced from
/// (u, -a). With that reduction postponed, its u meets -u at the pivot a, which is right of them. But no
/// resolution path leads from -u to a, so restriction never leaves those two together, and indeed contains(a)
/// is -x while contains(-u) is x. The resolution on a therefore tests contains(a). If x is true, it drops the
/// premise, and the postponed u with it. So contains(u) is -x, and the winner will play u = x.
struct PolarityCircuit {
  Exclusions exclusions;
  RestrictedProof restricted;
  /// For each inference, the literals that the decision lists falsify: first one for each item of
  /// `restricted.removed`, then one for each item of `restricted.removed_mixed`.
  Clauses reducible;
  /// The gates of a QCIR formula, built again so that a guard can read them (see `copy_gates`). Empty if no
  /// resolution tests for its pivot literal, since then no literal of the opponent is guarded.
  FlatLists<Signal> gate_copies;
  DecisionLists lists;
};

/// Fills a new strategy, and appends a signal for each guarded and each merged literal. The proof must have
/// no definitions and no pivots of the winner.
PolarityCircuit extract_by_polarity(const CheckedProof& proof, Strategy& strategy);

}  // namespace qwitness
