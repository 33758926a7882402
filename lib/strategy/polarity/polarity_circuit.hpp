#pragma once

#include "check/checked_proof.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/polarity/exclusions.hpp"
#include "strategy/polarity/guarded_proof.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// Extraction by restricting the proof (Peitl 2019, 3.4), for Q, LD-Q, and refutations in Q(D) and LD-Q(D).
/// The lemmas (lib/rup/polarity) speak of these parts.
///
/// There is a *round* for each block of the winner. In it, the proof is restricted by the moves so far. A
/// resolution whose pivot has been played keeps only the parent whose pivot literal is false. The dropped
/// parent takes its literals along, so a later resolution may find that a parent lacks its pivot literal, and
/// keeps that one alone. What is dropped stays dropped in later rounds. The axioms that are left under a
/// clause hold each variable of the block in one *polarity* at most, and the winner falsifies those literals.
///
/// The published circuit restricts every literal of every clause in every round. This one is far smaller:
///
///   1. `LateReduction` carries the polarities along as literals, but only until the prefix order can reduce
///      them. From there on, `DecisionLists` do the work.
///   2. `Exclusions` finds the literals whose presence matters, since a variable would be two-sided
///   otherwise.
///   3. `GuardedProof` restricts just those. A two-sided variable is then reduced as a merged literal, whose
///      phase is the presence of its positive literal.
///
/// So a proof without a scheme gets little more than its decision lists.
struct PolarityCircuit {
  Exclusions exclusions;
  GuardedProof guarded;
  /// For each inference, what the lists falsify: a literal for each removed term, and then one for each
  /// two-sided variable.
  Clauses reducible;
  /// No gate may read the variable of a formula's gate. So where a guard needs one, all get a copy, which is
  /// their signal in the strategy. These are the gates of each copy, with the result last.
  FlatLists<Signal> gate_copies;
  DecisionLists lists;
};

/// Fills a new strategy, and appends a signal for each guarded and each merged literal. The proof must have
/// no definitions and no pivots of the winner.
PolarityCircuit extract_by_polarity(const CheckedProof& proof, Strategy& strategy);

}  // namespace qwitness
