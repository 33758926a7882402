#include "witness/rup/merge_lemmas.hpp"

#include <array>
#include <cassert>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"

namespace qwitness {

MergeLemmas::MergeLemmas(ProofSignals& signals)
    : signals_(signals), proof_(signals.proof()), lemmas_(proof_.merges().size()) {
  for (const Inference& inference : proof_.inferences()) {
    for (const Lit merged : inference.merged()) ++lemmas_[proof_.merge_position(merged)].uses;
  }
}

void MergeLemmas::prepare(Lit merged) {
  Lemmas& lemmas = lemmas_[proof_.merge_position(merged)];
  if (lemmas.proved) return;
  const Merge& merge = proof_.merge(merged);
  lemmas.for_running = prove(merged, merge.pivot, merge.in_running);
  lemmas.for_premise = prove(merged, ~merge.pivot, merge.in_premise);
  lemmas.proved = true;
}

ClauseId MergeLemmas::prove(Lit merged, Lit pivot, Lit source) {
  LemmaWriter& writer = signals_.writer();
  const Signal phase = signals_.phase_of(merged);
  // The pivot selects a branch of the phase. Given a value of the phase, a false m fixes the function of u,
  // and that contradicts the source. So the lemma is proved by cases on the phase.
  //
  // `offer_link` offers the clauses that equate a variable with its function, and `offer_ite` those of the
  // gates of an if-then-else. `signals_.of` gives the signal of a literal in the circuit.
  const auto offer_hints = [&] {
    writer.offer_link(pivot.var());
    writer.offer_ite(phase);
    writer.offer_ite(signals_.of(merged));
    if (proof_.is_merged(source)) {
      writer.offer_ite(signals_.of(source));
    } else {
      writer.offer_link(source.var());
    }
  };
  return writer
      .prove_by_cases({signals_.of(merged), signals_.of(pivot), ~signals_.of(source)}, phase, offer_hints)
      .id;
}

void MergeLemmas::offer_for_running(Lit merged) {
  const Merge& merge = proof_.merge(merged);
  signals_.offer(lemmas_[proof_.merge_position(merged)].for_running,
                 std::array{merged, merge.pivot, ~merge.in_running});
}

void MergeLemmas::offer_for_premise(Lit merged) {
  const Merge& merge = proof_.merge(merged);
  signals_.offer(lemmas_[proof_.merge_position(merged)].for_premise,
                 std::array{merged, ~merge.pivot, ~merge.in_premise});
}

void MergeLemmas::release(Lit merged) {
  Lemmas& lemmas = lemmas_[proof_.merge_position(merged)];
  assert(lemmas.proved && lemmas.uses > 0);
  if (--lemmas.uses > 0) return;
  signals_.writer().forget(lemmas.for_running);
  signals_.writer().forget(lemmas.for_premise);
}

}  // namespace qwitness
