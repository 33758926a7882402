#pragma once

#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"

namespace qwitness {

/// Writes the RUP proof that a polarity circuit wins. It never searches.
///
/// It is the proof of `write_linear_proof`, for the clauses of the `RestrictedProof`: each of those is true
/// in the supposed play. Axioms and reductions are proved as there. What is new is that the proxies of a
/// literal change.
///
/// With c for "the resolution takes the premise", t for the effective of a literal in a parent, and t' for
/// its effective in the resolvent, a resolution contains these lemmas:
///
///   - For the pivot literal, (-t, c) in the running clause and (-t, -c) in the premise. If its effective is
///     true, the parent contains it in every round. So no test keeps that parent alone, and the pivot decides
///     against it.
///   - For any other literal a *prove_inherited*: (-t, c, t') from the running clause, and (-t, -c, t') from
///   the
///     premise. These hold since the parent that is taken is kept in every round.
///
/// So if the resolvent is false, the premise makes c false, and then the running clause is false.
///
/// Before a reduction, each removed effective is shown to imply the literal that the lists falsify. For the
/// two proxies of a two-sided variable, that is where their exclusion (see `ExclusionLemmas`) is needed.
///
/// The writer's strategy must be the one that `extract_by_polarity` filled.
void write_polarity_proof(const CheckedProof& proof, const PolarityCircuit& circuit, LemmaWriter& writer);

}  // namespace qwitness
