#pragma once

#include <optional>

#include "formats/io/bytes.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

struct DrawingOptions {
  /// Drawn in red.
  std::optional<StepId> failing;
  /// Draws only the steps within `radius` edges of this one.
  std::optional<StepId> around;
  unsigned radius = 3;
};

/// Draws the steps as they are stated, whether or not they are right.
void write_graphviz(const Proof& proof, const DrawingOptions& options, ByteSink& sink);

}  // namespace qwitness
