#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// The steps in one stretch of a trace, without their literals.
struct Segment {
  struct Head {
    StepId id;
    /// Of the step or, in a plain trace, of its literals.
    std::uint64_t offset;
    /// Of its literals in a plain trace.
    std::uint32_t length;
    bool is_empty;
    bool is_cube;
  };

  std::vector<Head> heads;
  FlatLists<StepId> antecedents;

  void clear() {
    heads.clear();
    antecedents.clear();
  }
};

}  // namespace qwitness
