#pragma once

#include <vector>

#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/copy_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {

/// Given a parent that is kept after a test, derives that it was kept before, and what the test contains
/// found.
inline void offer_downwards(const RestrictedProof::Choice& choice, LemmaWriter& writer) {
  writer.offer_gate(choice.keeps_running);
  writer.offer_gate(choice.keeps_premise);
  writer.offer_gate(choice.passes);
}

/// Given what was kept before a test, and what the test finds, derives what is kept after it.
inline void offer_upwards(const RestrictedProof::Choice& choice, LemmaWriter& writer) {
  writer.offer_gate(choice.passes);
  writer.offer_gate(choice.keeps_running);
  writer.offer_gate(choice.keeps_premise);
}

/// The hints that lead through the gates of a effective (see `RestrictedProof`).
class EffectiveLiteralHints {
 public:
  EffectiveLiteralHints(const PolarityCircuit& circuit, ProofSignals& signals);

  /// From a true effective to true guards and a true literal.
  void offer_downwards(Lit effective);
  /// From a true literal to its true effective in a resolvent. It must be known that a parent is kept, and
  /// that its effective of the literal is true.
  void offer_upwards(Lit effective);

 private:
  const RestrictedProof& restricted_;
  ProofSignals& signals_;
  LemmaWriter& writer_;
  CopyLemmas links_;
  std::vector<Lit> nested_;
};

}  // namespace qwitness
