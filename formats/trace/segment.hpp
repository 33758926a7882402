#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// The steps in one stretch of a trace, without their literals: what trimming needs to know.
struct Segment {
  struct Head {
    StepId id;
    /// Where the step begins in the file or, on the fast path for plain traces, where its literals do.
    std::uint64_t offset;
    /// The bytes that its literals take. Only the fast path sets this.
    std::uint32_t length;
    bool is_empty;
    bool is_cube;
  };

  std::vector<Head> heads;
  /// A list for each head.
  FlatLists<StepId> antecedents;

  void clear() {
    heads.clear();
    antecedents.clear();
  }
};

}  // namespace qwitness
