#pragma once

#include <vector>

#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/copy_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/polarity/guarded_proof.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"

namespace qwitness {

/// The hints that lead through the gates of a proxy (see `GuardedProof`).
class ProxyHints {
 public:
  ProxyHints(const PolarityCircuit& circuit, ProofSignals& signals);

  /// From a true proxy to true guards and a true literal.
  void offer_downwards(Lit proxy);
  /// From a true literal to its true proxy in a resolvent. It must be known that a parent is kept, and that
  /// its proxy of the literal is true.
  void offer_upwards(Lit proxy);

 private:
  const GuardedProof& guarded_;
  ProofSignals& signals_;
  LemmaWriter& writer_;
  CopyLemmas links_;
  std::vector<Lit> nested_proxies_;
};

}  // namespace qwitness
