#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/arena.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

/// Binary steps without merges, in which equal subproofs are one node. It collects such steps as a sink.
class ResolutionDag final : public StepSink {
 public:
  struct Step {
    /// Sorted.
    Literals literals;
    /// An axiom has none, a reduction one and a resolution two.
    std::uint8_t premise_count;
    StepId first;
    StepId second;
    /// Its literal in the first premise.
    Lit pivot;
  };

  /// Growing past `size_limit` literals and steps is Undecided.
  explicit ResolutionDag(std::size_t size_limit) : size_limit_(size_limit) {}

  StepId add(Literals literals, std::span<const StepId> antecedents) override;

  std::size_t size() const { return steps_.size(); }
  const Step& operator[](StepId step) const { return steps_[index(step)]; }
  bool holds(StepId step, Lit literal) const;

  /// If a premise lacks its pivot literal, that premise is the result. Nothing if another variable clashes.
  std::optional<StepId> resolve(StepId first, StepId second, Lit pivot);
  /// Removes the literals that `removable` picks, if there are any.
  template <class Removable>
  StepId reduce(StepId premise, Removable removable) {
    std::vector<Lit> kept;
    for (const Lit literal : (*this)[premise].literals) {
      if (!removable(literal)) kept.push_back(literal);
    }
    return kept.size() == (*this)[premise].literals.size() ? premise : intern(kept, {{}, 1, premise, {}, {}});
  }

  /// The ancestors of `root` and itself, premises first.
  std::vector<StepId> ancestors(StepId root) const;
  void write(StepId root, StepSink& sink) const;
  /// Counts work that adds no step against the limit.
  void charge(std::size_t amount);

 private:
  StepId intern(Literals sorted, Step step);

  std::vector<Step> steps_;
  Arena<Lit> literals_;
  HashIndex known_;
  std::size_t size_limit_;
  std::size_t charged_ = 0;
};

}  // namespace qwitness
