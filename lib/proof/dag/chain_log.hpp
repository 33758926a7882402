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

/// The proof that the embedded QCDCL solver logs, kept in memory. A learned constraint is a *chain*: its
/// first antecedent, resolved with each further one in turn. The log keeps only the ids of those antecedents,
/// since the checker derives the literals again. Most learned constraints never contribute to the answer, so
/// steps are counted by reference, and dropped when nothing refers to them.
///
/// Invariant: a step's count of references is the number of times that live chains cite it, plus one until
/// the solver releases it.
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
    /// The step's number among all that were ever added, from 1.
    std::uint64_t serial = 0;
    std::uint32_t references = 0;
    bool is_axiom = false;
  };

  /// A step's id is its slot here. Slots are reused, so the serial tells the order.
  std::vector<Step> steps_;
  /// The slots of dropped steps.
  std::vector<std::uint32_t> vacant_;
  /// The steps that `release` has still to drop: a stack in place of recursion.
  std::vector<std::uint32_t> pending_;
  std::uint64_t added_ = 0;
};

/// Moves the *core* out of the log: `root` and its ancestors, in the order in which they were added.
Proof core_of(ChainLog&& log, Game game, StepId root);

}  // namespace qwitness
