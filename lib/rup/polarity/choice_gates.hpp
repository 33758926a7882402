#pragma once

#include "strategy/polarity/guarded_proof.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// From the parents that a choice keeps to those that the one before it keeps, and to the outcome of its
/// test.
inline void offer_downwards(const GuardedProof::Choice& choice, LemmaWriter& writer) {
  writer.offer_gate(choice.keeps_running);
  writer.offer_gate(choice.keeps_premise);
  writer.offer_gate(choice.passes);
}

/// The other way.
inline void offer_upwards(const GuardedProof::Choice& choice, LemmaWriter& writer) {
  writer.offer_gate(choice.passes);
  writer.offer_gate(choice.keeps_running);
  writer.offer_gate(choice.keeps_premise);
}

}  // namespace qwitness
