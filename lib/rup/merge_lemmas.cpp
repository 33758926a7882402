#include "rup/merge_lemmas.hpp"

#include <array>

#include "check/checked_proof.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"

namespace qwitness {

MergeLemmas::MergeLemmas(CircuitClauses& circuit)
    : circuit_(circuit), proof_(circuit.proof()), lemmas_(proof_.merges().size()) {
  for (const Inference& inference : proof_.inferences()) {
    for (const Lit merged : inference.merged) ++lemmas_[proof_.merge_position(merged)].uses;
  }
}

void MergeLemmas::prepare(Lit merged) {
  Lemmas& lemmas = lemmas_[proof_.merge_position(merged)];
  if (lemmas.proved) return;
  const Merge& merge = proof_.merge(merged);
  lemmas.running_side = prove(merged, merge.pivot, merge.in_running);
  lemmas.premise_side = prove(merged, ~merge.pivot, merge.in_premise);
  lemmas.proved = true;
}

ClauseId MergeLemmas::prove(Lit merged, Lit pivot, Lit source) {
  const Lit phase = circuit_.literal(circuit_.lists().phases[proof_.merge_position(merged)]);
  const auto offer_hints = [&] {
    circuit_.offer_link(pivot.var());
    circuit_.offer_choice(phase);
    circuit_.offer_choice(circuit_.translate(merged));
    proof_.is_merged(source) ? circuit_.offer_choice(circuit_.translate(source))
                             : circuit_.offer_link(source.var());
  };
  return circuit_.writer()
      .prove_by_cases({circuit_.translate(merged), circuit_.translate(pivot), ~circuit_.translate(source)},
                      phase, offer_hints)
      .id;
}

void MergeLemmas::offer_running_side(Lit merged) {
  const Merge& merge = proof_.merge(merged);
  circuit_.offer(lemmas_[proof_.merge_position(merged)].running_side,
                 std::array{merged, merge.pivot, ~merge.in_running});
}

void MergeLemmas::offer_premise_side(Lit merged) {
  const Merge& merge = proof_.merge(merged);
  circuit_.offer(lemmas_[proof_.merge_position(merged)].premise_side,
                 std::array{merged, ~merge.pivot, ~merge.in_premise});
}

void MergeLemmas::release(Lit merged) {
  Lemmas& lemmas = lemmas_[proof_.merge_position(merged)];
  if (--lemmas.uses > 0) return;
  circuit_.writer().forget(lemmas.running_side);
  circuit_.writer().forget(lemmas.premise_side);
}

}  // namespace qwitness
