#include "check/checked_proof.hpp"

#include <cstdint>

#include "core/literal.hpp"

namespace qwitness {

KeyedVector<InferenceIndex, std::uint32_t> CheckedProof::count_uses() const {
  KeyedVector<InferenceIndex, std::uint32_t> uses(inferences_.size());
  for (const Inference& inference : inferences_) {
    if (inference.start == Inference::Start::Premise) ++uses[inference.first_premise()];
    for (const Resolution& resolution : inference.resolutions) ++uses[resolution.premise];
  }
  return uses;
}

}  // namespace qwitness
