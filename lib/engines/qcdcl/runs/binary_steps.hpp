#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// A proof in memory, as steps of at most two premises with all their literals. A merged variable u* stands
/// as both u and -u.
///
/// `write_binary_steps` (proof/check/binary_steps.hpp) produces such steps from a checked proof, and this
/// class stores them for `simulate_refutation`. `ResolutionDag` stores steps too, but only those without
/// merges: it records the first clashing variable as the pivot, which in a long-distance step may be a merged
/// one. It also joins equal steps, for the sake of rewriting. This class does neither.
class BinarySteps final : public StepSink {
 public:
  /// `add` throws Undecided once the literals and steps together reach `size_limit`.
  explicit BinarySteps(std::size_t size_limit) : size_limit_(size_limit) {}

  StepId add(Literals literals, std::span<const StepId> antecedents) override {
    stopping_point();
    if (clauses_.total() + literals.size() + size() >= size_limit_)
      throw Undecided("in binary steps, the proof has more than {} literals and steps", size_limit_);
    clauses_.add(literals);
    std::ranges::sort(clauses_.items().last(literals.size()));
    premises_.add(antecedents);
    return StepId{size() - 1};
  }

  std::size_t size() const { return clauses_.size(); }
  /// The literals are sorted.
  Literals clause(StepId step) const { return clauses_[index(step)]; }
  std::span<const StepId> premises(StepId step) const { return premises_[index(step)]; }

 private:
  Clauses clauses_;
  FlatLists<StepId> premises_;
  std::size_t size_limit_;
};

}  // namespace qwitness
