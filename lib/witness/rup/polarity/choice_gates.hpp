#pragma once

#include "witness/lemma_writer.hpp"
#include "witness/strategy/polarity/guarded_proof.hpp"

namespace qwitness {

/// Given a parent that is kept after a test, derives that it was kept before, and what the test has found.
inline void offer_downwards(const GuardedProof::Choice& choice, LemmaWriter& writer) {
  writer.offer_gate(choice.keeps_running);
  writer.offer_gate(choice.keeps_premise);
  writer.offer_gate(choice.passes);
}

/// Given what was kept before a test, and what the test finds, derives what is kept after it.
inline void offer_upwards(const GuardedProof::Choice& choice, LemmaWriter& writer) {
  writer.offer_gate(choice.passes);
  writer.offer_gate(choice.keeps_running);
  writer.offer_gate(choice.keeps_premise);
}

}  // namespace qwitness
