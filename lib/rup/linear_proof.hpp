#pragma once

#include "check/checked_proof.hpp"
#include "core/lemma_sink.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

/// Writes a RUP refutation, with hints, of the validation CNF of decision lists. It follows the QBF proof
/// and never searches (Peitl 2019, Theorems 11 and 13). The layout must include the helper gates. The caller
/// finishes the sink.
void write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, const Layout& layout,
                        LemmaSink& sink);

}  // namespace qwitness
