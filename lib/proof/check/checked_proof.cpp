#include "proof/check/checked_proof.hpp"

#include <cstddef>
#include <cstdint>

#include "core/literal.hpp"

namespace qwitness {

Literals Inference::merged() const {
  std::size_t count = 0;
  for (const Resolution& resolution : resolutions()) count += resolution.merges;
  return {literals_ + size_, count};
}

KeyedVector<InferenceIndex, std::uint32_t> CheckedProof::count_uses() const {
  KeyedVector<InferenceIndex, std::uint32_t> uses(inferences_.size());
  for (const Inference& inference : inferences_) {
    if (!inference.is_axiom()) ++uses[inference.first_premise()];
    for (const Resolution& resolution : inference.resolutions()) ++uses[resolution.premise];
  }
  return uses;
}

}  // namespace qwitness
