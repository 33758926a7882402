#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/spill.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// The proof that the embedded QCDCL solver logs. A learned constraint is a *chain*: its first antecedent,
/// resolved with each further one in turn. The log keeps only the ids of those antecedents, since the checker
/// derives the literals again.
///
/// Most learned constraints never contribute to the answer. So the *young* steps, which are in memory, are
/// counted by reference, and dropped when nothing refers to them. Once those that are left take a few
/// megabytes, they are all spilled (core/spill.hpp). Of a spilled step only the serial stays, for as long as
/// it may be cited. So the memory follows the constraints that the solver holds, and not all that it has had.
///
/// Invariant: a step's count of references is the number of times that young chains cite it, plus one until
/// the solver releases it.
class ChainLog final : public StepSink {
 public:
  /// The young steps may have this many antecedents and literals, and a chunk as many bytes. Successive cubes
  /// are much alike, so large chunks compress well. Tests lower the number.
  explicit ChainLog(Spill spill = {}, std::size_t most_young_items = 1 << 19)
      : spilled_(std::move(spill), most_young_items), most_young_items_(most_young_items) {}

  StepId add(Literals literals, std::span<const StepId> antecedents) override;
  void release(StepId step) override;

  /// The steps of which something is in memory.
  std::size_t live_steps() const { return steps_.size() - vacant_.size(); }
  std::size_t bytes_in_memory() const { return steps_.size() * sizeof(Step) + young_items_ * sizeof(Lit); }

 private:
  friend Proof core_of(ChainLog&& log, Game game, StepId root);

  struct Step {
    /// While the step is young: the literal codes of an axiom, or the slots of a chain.
    std::vector<std::uint32_t> content;
    /// The step's number among all that were ever added, from 1.
    std::uint64_t serial = 0;
    std::uint32_t references = 0;
    bool is_axiom = false;
  };

  void spill_young_steps();
  void write(const Step& step);
  /// Frees the content of a step, and so takes back its references.
  void forget_content(std::uint32_t slot);
  void drop_unreferenced();

  /// A step's id is its slot here. Slots are reused, so the serial tells the order.
  std::vector<Step> steps_;
  /// The slots of dropped steps.
  std::vector<std::uint32_t> vacant_;
  /// The steps that are still to be dropped: a stack in place of recursion.
  std::vector<std::uint32_t> pending_;
  std::uint64_t added_ = 0;
  SpilledLog spilled_;
  /// The steps with a greater serial are young.
  std::uint64_t last_spilled_ = 0;
  std::size_t young_items_ = 0;
  std::size_t most_young_items_;
};

/// Moves the *core* out of the log: `root` and its ancestors, in the order in which they were added. No other
/// step is loaded.
Proof core_of(ChainLog&& log, Game game, StepId root);

}  // namespace qwitness
