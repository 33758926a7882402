#include "witness/rup/polarity/exclusion_lemmas.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>

#include "circuit/signal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/polarity/restriction_hints.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {

ExclusionLemmas::ExclusionLemmas(const PolarityCircuit& circuit, LemmaWriter& writer)
    : exclusions_(circuit.exclusions),
      restricted_(circuit.restricted),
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
  using ContainsGates = RestrictedProof::ContainsGates;
  const std::span<const ContainsGates> contains_gates = restricted_.contains_gates[step];
  const ContainsGates& first = contains_gates[exclusion.first];
  const ContainsGates& second = contains_gates[exclusion.second];
  const ContainsGates escape = exclusion.escape == Exclusions::Exclusion::no_escape
                                   ? ContainsGates()
                                   : contains_gates[exclusion.escape];
  using Choice = RestrictedProof::Choice;
  const std::span<const Choice> choices = restricted_.choices[step];
  // Only the tests in the exclusion's own round bear on it: those for the same block of the prefix.
  const auto tests = std::equal_range(choices.begin(), choices.end(),
                                      Choice{.round = exclusions_.mentioned[step][exclusion.first].round},
                                      [](const Choice& a, const Choice& b) { return a.round < b.round; });

  const auto offer_hints = [&] {
    for (const ContainsGates& gates : {first, second, escape}) {
      writer_.offer_gate(gates.contains);
      writer_.offer_gate(gates.via_running);
      writer_.offer_gate(gates.via_premise);
    }
    for (auto test = tests.second; test != tests.first;) offer_downwards(*--test, writer_);
    for (const ExclusionIndex reason : reasons) writer_.offer(lemmas_[reason].fact);
  };
  // Unit propagation cannot split cases. If a can come through either parent, a helper lemma first rules out
  // the running clause. `prove_by_cases` splits on the parent of b.
  Fact through_running;
  if (first.via_running != always_false && first.via_premise != always_false) {
    through_running = writer_.prove_by_cases({~first.via_running, ~second.contains, escape.contains},
                                             ~second.via_running, offer_hints);
  }
  const Fact lemma =
      writer_.prove_by_cases({~first.contains, ~second.contains, escape.contains}, ~second.via_running, [&] {
        writer_.offer(through_running);
        offer_hints();
      });
  writer_.forget(through_running.id);
  return lemma;
}

}  // namespace qwitness
