#pragma once

#include <span>

#include "core/literal.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Takes the steps of a proof for one player. The literals of a cube come negated.
class StepSink {
 public:
  virtual ~StepSink() = default;
  /// An axiom has no antecedents. The caller holds the step until it releases it.
  virtual StepId add(Literals literals, std::span<const StepId> antecedents) = 0;
  /// No later step will cite this one.
  virtual void release(StepId /*step*/) {}
};

}  // namespace qwitness
