#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// A proof in memory. It keeps only the ids of a chain, and drops a step when nothing refers to it.
///
/// Invariant: a step's count of references is the number of live chains that cite it, plus one until its
/// maker releases it.
class ChainLog final : public StepSink {
 public:
  StepId add(Literals literals, std::span<const StepId> antecedents) override;
  void release(StepId step) override;

  std::size_t live_steps() const { return steps_.size() - vacant_.size(); }

 private:
  friend Proof core_of(ChainLog&& log, Game game, StepId root);

  struct Step {
    /// The literal codes of an axiom, or the slots of a chain.
    std::vector<std::uint32_t> content;
    std::uint64_t serial = 0;
    std::uint32_t references = 0;
    bool is_axiom = false;
  };

  /// A step's id is its slot here. Slots are reused, so the serial tells the order.
  std::vector<Step> steps_;
  std::vector<std::uint32_t> vacant_;
  std::vector<std::uint32_t> pending_;
  std::uint64_t added_ = 0;
};

/// Moves the ancestors of `root` out of the log.
Proof core_of(ChainLog&& log, Game game, StepId root);

}  // namespace qwitness
