#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {

/// The RUP lemmas which say that a restricted clause never contains two given literals a and b, unless it
/// contains a third, the *escape* e, which only the pure scheme needs:
///
///     (-contains(a), -contains(b), contains(e))
///
/// Such a claim is an *exclusion*. `Exclusions` tells which hold, at which resolutions they need a lemma, and
/// from which exclusions in the parents, the *reasons*, each follows. The gates are those of
/// `RestrictedProof`, after Peitl 2019, 3.4. A resolution has two parents, the *running clause* of its chain
/// and a *premise*, and contains(l) = via_running | via_premise says through which of them l gets into the
/// resolvent.
///
/// So there are up to four cases. If a and b come through the same parent, the reason in that parent is the
/// conflict. If they come through different ones, restriction has kept both parents. For a pivot that has
/// been played, that is a conflict by itself. Else both parents have passed their *tests* for containing the
/// pivot literal, and a reason excludes that pivot literal beside a or b.
///
/// To *offer* a clause is to propose it as the next LRAT hint of the lemma that is being written.
/// `LemmaWriter` cites it only if it is unit or false.
///
/// Invariant: a lemma is kept until its last use. So the resolutions must come in the order of the proof.
class ExclusionLemmas {
 public:
  ExclusionLemmas(const PolarityCircuit& circuit, LemmaWriter& writer);

  /// Writes the lemmas of one resolution. Resolutions are numbered across all chains, in the order of the
  /// proof.
  void prove_at(std::size_t step);
  const Fact& operator[](ExclusionIndex exclusion) const { return lemmas_[exclusion].fact; }
  /// Ends one use of the lemma, as a reason or at a reduction. After the last, the lemma is deleted.
  void release(ExclusionIndex exclusion);

 private:
  struct Lemma {
    Fact fact;
    std::uint32_t uses = 0;
  };

  Fact prove(std::size_t step, const Exclusions::Exclusion& exclusion,
             std::span<const ExclusionIndex> reasons);

  const Exclusions& exclusions_;
  const RestrictedProof& restricted_;
  LemmaWriter& writer_;
  KeyedVector<ExclusionIndex, Lemma> lemmas_;
};

}  // namespace qwitness
