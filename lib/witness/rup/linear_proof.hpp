#pragma once

#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy/decision_lists.hpp"

namespace qwitness {

/// Writes the RUP proof that the circuit of Balabanov and Jiang wins. It follows the QBF proof and never
/// searches (Peitl 2019, Theorems 11 and 13). `DecisionLists` describes the circuit.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction. Each resolution of a chain has two
/// *parents*: the *running clause*, which is the result so far, and a *premise*. To *offer* a clause is to
/// propose it as the next LRAT hint of the lemma that is being written. `LemmaWriter` cites it only if it is
/// unit or false.
///
/// The validation formula supposes a play that the opponent wins although the winner follows the circuit. Its
/// *goal clauses* say that the opponent wins; for a refutation they are the matrix. A lemma names a variable
/// v of the winner by its value in that play, while the gates compute its function f. The *links* (-v, f) and
/// (v, -f) tie the two together.
///
/// Invariant: the conclusion of each inference so far is true in that play, and can be cited. The last one is
/// empty, so there is no such play. Each rule keeps the invariant:
///
///   - An axiom is a goal clause, or follows from the gates of a definition, or is an initial cube (see
///     `CubeLemmas`).
///   - If a resolvent is false, its last premise has only the pivot literal left. That makes the running
///     clause before it false, and so on back to the first premise, which is the conflict. `MergeLemmas`
///     makes a long-distance step look the same.
///   - A reduction takes (C, U) to C, its *condition*, and is the one rule that is not propositional. Let g
///     be the gate for C, and suppose it false. All earlier conditions have been proved, so this is the first
///     false one in the decision lists, and the winner falsifies U (see `ListLemmas`). Then (C, U) is false,
///     which its derivation refutes. That gives the lemma (g), and from it C.
///
/// An example, under the prefix E a b, A u, E x. The clauses (a, b, u, x) and (-x) resolve to (a, b, u),
/// which reduces to (a, b). So g is a | b. To prove (g), suppose it false. Its gate makes a and b false, and
/// then the list makes u false. The clause (-x) makes x false, and (a, b, u, x) is the conflict.
/// docs/architecture.md takes this to the end of a proof.
///
/// The writer's strategy must be the one that `extract_decision_lists` filled.
void write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer);

}  // namespace qwitness
