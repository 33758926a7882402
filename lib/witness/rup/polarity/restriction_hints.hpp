#pragma once

#include <vector>

#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/copy_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

// LRAT hints that lead through the gates of a `RestrictedProof`, which restricts a proof by the moves of a
// play (Peitl 2019, 3.4). *Downwards* is from a gate to its operands, and *upwards* is the other way. To
// *offer* a clause is to propose it as the next LRAT hint of the lemma that is being written. `LemmaWriter`
// cites it only if it is unit or false.
//
// A resolution has two parents, the running clause of its chain and a premise. A *test* asks whether one of
// them still contains its pivot literal, and else drops the other. A `Choice` has the gates that say which
// are kept after a test.

namespace qwitness {

/// Given that a parent is kept after a test, derives that it was kept before, and what the test has found.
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

/// The hints for an *effective literal*, which is a literal l under any number of *guards*: contains_2(l) &
/// (contains_1(l) & l), with a CONTAINS gate for each block of the winner whose restriction may remove l.
class EffectiveLiteralHints {
 public:
  EffectiveLiteralHints(const PolarityCircuit& circuit, ProofSignals& signals);

  /// From a true effective literal to true CONTAINS gates and a true literal.
  void offer_downwards(Lit effective);
  /// From a true literal to its true effective literal in a resolvent. It must be known that some parent is
  /// kept, and that the effective literal in that parent is true.
  void offer_upwards(Lit effective);

 private:
  const RestrictedProof& restricted_;
  ProofSignals& signals_;
  LemmaWriter& writer_;
  /// Ties the literal's variable to the function or the copied gate that a guard reads in its place.
  CopyLemmas links_;
  /// A stack, by which `offer_upwards` visits the guards from the innermost on.
  std::vector<Lit> nested_;
};

}  // namespace qwitness
