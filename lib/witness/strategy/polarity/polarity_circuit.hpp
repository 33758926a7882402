#pragma once

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {

/// Extraction by restricting the proof (Peitl 2019, 3.4), for Q, LD-Q, and refutations in Q(D) and LD-Q(D).
/// The lemmas (lib/witness/rup/polarity) speak of these parts.
///
/// There is a *round* for each block of the winner, named by the block's depth. In it, the proof is
/// restricted by the moves so far. A resolution whose pivot contains been played keeps only the parent whose
/// pivot literal is false. The other parent is dropped, and its literals with it. So a later resolution may
/// find that a parent lacks its pivot literal. That parent is then as strong as the resolvent, and is kept
/// alone. What is dropped stays dropped in later rounds. The axioms that are left under a clause hold each
/// variable of the block in one *polarity* at most, and the winner falsifies those literals.
///
/// The published circuit restricts every literal of every clause in every round. This one is far smaller:
///
///   1. `PostponedReductions` carries the polarities along as literals, but only until the prefix order can
///   reduce
///      them. From there on, `DecisionLists` do the work.
///   2. `Exclusions` finds the literals whose gates matters, since a variable would be two-sided
///      otherwise.
///   3. `RestrictedProof` restricts just those. A two-sided variable is then reduced as a merged literal,
///   whose
///      phase is the gates of its positive literal.
///
/// So a proof without a scheme gets little more than its decision lists. docs/circuits.md contains the bound
/// for others.
///
/// An example, under the prefix E x, A u, E a b, where neither a nor b depends on u. The axioms (x, u, a) and
/// (-x, -u, b) resolve to (u, -u, a, b). Let the next premise be (-a), in which u lingers. That u meets -u at
/// the pivot a, which is right of them. But no path reaches from -u to a, so those two exclude each other,
/// and indeed contains(a) is -x while contains(-u) is x. The resolution on a therefore tests contains(a). If
/// x is true, it drops
/// (-a), and the lingering u with it. So contains(u) is -x, and the winner will play u = x.
struct PolarityCircuit {
  Exclusions exclusions;
  RestrictedProof restricted;
  /// For each inference, what the lists falsify: a literal for each removed effective, and then one for each
  /// two-sided variable.
  Clauses reducible;
  /// Those of `copy_gates`. A proof without tests guards no literal of the opponent, and gets none.
  FlatLists<Signal> gate_copies;
  DecisionLists lists;
};

/// Fills a new strategy, and appends a signal for each restricted and each merged literal. The proof must
/// have no definitions and no pivots of the winner.
PolarityCircuit extract_by_polarity(const CheckedProof& proof, Strategy& strategy);

}  // namespace qwitness
