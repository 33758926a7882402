#pragma once

#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"

namespace qwitness {

/// Writes the RUP proof that a polarity circuit wins. It never searches. It turns the soundness argument of
/// Peitl 2019, chapter 3, into lemmas about the gates of `PolarityCircuit`.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction. Each resolution of a chain has two
/// *parents*: the *running clause*, which is the result so far, and a *premise*. To *offer* a clause is to
/// propose it as the next LRAT hint of the lemma that is being written. `LemmaWriter` cites it only if it is
/// unit or false.
///
/// The circuit restricts the proof by the moves of the play, in a *round* for each block of the winner. In a
/// round, a *test* of a resolution keeps one parent alone if that no longer contains its pivot literal. In
/// the end the value of the pivot decides, and the resolution *takes* one parent. Where restriction may
/// remove a literal l, the clause has the *effective literal* contains(l) & l in its place (see
/// `RestrictedProof`).
///
/// The *validation formula*, which the RUP proof refutes, says that the opponent wins a play in which each
/// variable of the winner equals its function. The lemmas show, inference by inference, that each clause over
/// its effective literals is true in that play. Axioms and reductions are proved as in `write_linear_proof`.
/// What is new is that effective literals change from clause to clause. With c for "the resolution takes the
/// premise", t for an effective literal in a parent, and t' for the one in the resolvent, a resolution has
/// these lemmas:
///
///   - For the pivot, (-t, c) in the running clause and (-t, -c) in the premise. If t is true, the parent
///     contains the pivot literal in every round. So no test keeps that parent alone, and the pivot decides
///     against it.
///   - Any other literal is *inherited*: (-t, c, t') from the running clause, and (-t, -c, t') from the
///     premise. These hold since the parent that is taken is kept in every round.
///
/// So if the resolvent is false, the premise makes c false, and then the running clause is false.
///
/// Before a reduction, each effective literal that it removes is shown to imply the literal that the decision
/// lists falsify. A *mixed* variable u, which the clause has in both signs, is falsified as the merged
/// literal u <-> contains(u). Its negative literal implies that only since contains(u) and contains(-u)
/// exclude each other, which `ExclusionLemmas` proves.
///
/// The writer's strategy must be the one that `extract_by_polarity` filled.
void write_polarity_proof(const CheckedProof& proof, const PolarityCircuit& circuit, LemmaWriter& writer);

}  // namespace qwitness
