#pragma once

#include "check/checked_proof.hpp"
#include "strategy/decision_lists.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// Writes the RUP proof that decision lists win. It follows the QBF proof and never searches (Peitl 2019,
/// Theorems 11 and 13).
///
/// The goal clauses suppose a play that the opponent wins. Invariant: each clause of the QBF proof is true in
/// that play, and becomes a lemma in its turn. The last one is empty, so there is no such play.
///
///     an axiom       It is a goal clause, or follows from the gates of a definition, or is an initial cube
///                    (`CubeLemmas`).
///     a resolvent    Once it is false, the last premise has only its pivot literal left. That makes the
///     clause
///                    before it false, and so on back to the first premise, which is the conflict. Merges are
///                    taken out of the way by `MergeLemmas`.
///     a reduction    It takes (C, U) to C, and is the one rule that is not propositional. Let g be the gate
///     for
///                    C. If g were false, it would be the first false condition, so the winner would falsify
///                    U (`ListLemmas`), and (C, U) would be false. That gives the lemma (g), and from it C.
///
/// docs/architecture.md follows a tiny proof through these. The writer's strategy must be the one that
/// `extract_decision_lists` filled.
void write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer);

}  // namespace qwitness
