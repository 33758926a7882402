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

/// The lemma for each exclusion of the literals a and b, with the escape e (see `Exclusions`):
///
///     (-contains(a), -contains(b), contains(e))
///
/// Each of a and b comes through one parent or the other, which makes up to four cases. If both come through
/// the same, the lemma of that parent is the conflict. If they cross, both parents are kept. For a played
/// pivot that is a conflict by itself. Else the tests say that the pivot literals are there, which a reason
/// refutes.
///
/// Invariant: a lemma is kept until its last use. So the resolutions must come in the order of the proof.
class ExclusionLemmas {
 public:
  ExclusionLemmas(const PolarityCircuit& circuit, LemmaWriter& writer);

  /// Writes the lemmas that this resolution lists.
  void prove_at(std::size_t step);
  const Fact& operator[](ExclusionIndex exclusion) const { return lemmas_[exclusion].fact; }
  /// Ends one use.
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
