#include "witness/rup/polarity/exclusion_lemmas.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>

#include "circuit/signal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/polarity/choice_gates.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/guarded_proof.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"

namespace qwitness {

ExclusionLemmas::ExclusionLemmas(const PolarityCircuit& circuit, LemmaWriter& writer)
    : exclusions_(circuit.exclusions),
      guarded_(circuit.guarded),
      writer_(writer),
      lemmas_(exclusions_.at_resolution.total()) {
  for (const ExclusionIndex reason : exclusions_.reasons.items()) ++lemmas_[reason].uses;
  for (const ExclusionIndex removal : exclusions_.at_removal) ++lemmas_[removal].uses;
}

void ExclusionLemmas::prove_at(std::size_t step) {
  std::size_t position = exclusions_.at_resolution.start(step);
  for (const Exclusions::Exclusion& exclusion : exclusions_.at_resolution[step]) {
    const std::span<const ExclusionIndex> reasons = exclusions_.reasons[position];
    lemmas_[static_cast<ExclusionIndex>(position++)].fact = prove(step, exclusion, reasons);
    for (const ExclusionIndex reason : reasons) release(reason);
  }
}

void ExclusionLemmas::release(ExclusionIndex exclusion) {
  Lemma& lemma = lemmas_[exclusion];
  assert(lemma.uses > 0);
  if (--lemma.uses == 0) writer_.forget(lemma.fact.id);
}

Fact ExclusionLemmas::prove(std::size_t step, const Exclusions::Exclusion& exclusion,
                            std::span<const ExclusionIndex> reasons) {
  using Presence = GuardedProof::Presence;
  const std::span<const Presence> presences = guarded_.presences[step];
  const Presence& first = presences[exclusion.first];
  const Presence& second = presences[exclusion.second];
  const Presence escape =
      exclusion.escape == Exclusions::Exclusion::no_escape ? Presence() : presences[exclusion.escape];
  using Choice = GuardedProof::Choice;
  const std::span<const Choice> choices = guarded_.choices[step];
  const auto tests = std::equal_range(choices.begin(), choices.end(),
                                      Choice{.round = exclusions_.tracked[step][exclusion.first].round},
                                      [](const Choice& a, const Choice& b) { return a.round < b.round; });

  const auto offer_hints = [&] {
    for (const Presence& presence : {first, second, escape}) {
      writer_.offer_gate(presence.has);
      writer_.offer_gate(presence.via_running);
      writer_.offer_gate(presence.via_premise);
    }
    for (auto test = tests.second; test != tests.first;) offer_downwards(*--test, writer_);
    for (const ExclusionIndex reason : reasons) writer_.offer(lemmas_[reason].fact);
  };
  Fact through_running;
  if (first.via_running != always_false && first.via_premise != always_false) {
    through_running = writer_.prove_by_cases({~first.via_running, ~second.has, escape.has},
                                             ~second.via_running, offer_hints);
  }
  const Fact lemma = writer_.prove_by_cases({~first.has, ~second.has, escape.has}, ~second.via_running, [&] {
    writer_.offer(through_running);
    offer_hints();
  });
  writer_.forget(through_running.id);
  return lemma;
}

}  // namespace qwitness
