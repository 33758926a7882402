#include "engines/circuit_qbf/reduction_proof.hpp"

#include <cassert>
#include <cstdint>
#include <span>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

void ReductionProof::begin_reduction(QuantifierLevel level, Signal condition, Signal guard) {
  assert(!is_within_reduction() && graph_.level(condition) < level);
  reductions_.push_back({level, condition, guard});
  lemmas.set_guard(guard);
}

Hint ReductionProof::assign(Signal literal, Signal value) {
  assert(is_within_reduction() && graph_.level(literal) == reductions_.back().level &&
         graph_.level(value) < reductions_.back().level);
  assignments_.push_back({static_cast<std::uint32_t>(reductions_.size() - 1), Signal(literal.node()),
                          value ^ literal.negative()});
  return Hint::deferred(assignments_.size() - 1);
}

Hint ReductionProof::end_reduction(std::span<const Hint> hints) {
  assert(is_within_reduction());
  reductions_.back().lemma = lemmas.add({~reductions_.back().condition}, hints);
  lemmas.set_guard(always_false);
  return reductions_.back().lemma;
}

}  // namespace qwitness
