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

/// A Q(D)-resolution derivation in memory, for algorithms that rewrite proofs. Each step is an axiom, a
/// reduction or a resolution without merges, and has its clause. Steps are hash-consed, so equal subproofs
/// are one node. They never change, and a step's id is higher than those of its premises.
///
/// As a `StepSink` it collects such steps, and checks nothing about them. It takes the first variable in
/// which two premises clash for their pivot.
class ResolutionDag final : public StepSink {
 public:
  struct Step {
    /// Sorted.
    Literals literals;
    /// An axiom has none, a reduction one and a resolution two.
    std::uint8_t premise_count;
    StepId first;
    StepId second;
    /// The pivot of a resolution, as the first premise has it.
    Lit pivot;
  };

  /// Rewriting can be exponential, so growing past `size_limit` literals and steps throws Undecided.
  explicit ResolutionDag(std::size_t size_limit) : size_limit_(size_limit) {}

  StepId add(Literals literals, std::span<const StepId> antecedents) override;

  std::size_t size() const { return steps_.size(); }
  const Step& operator[](StepId step) const { return steps_[index(step)]; }
  bool holds(StepId step, Lit literal) const;

  /// The resolvent on `pivot`, which is the literal of `first`. If a premise lacks its pivot literal, that
  /// premise is the result. Nothing if another variable clashes.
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
  /// Sends the derivation of `root` to the sink, the axioms first.
  void write(StepId root, StepSink& sink) const;
  /// Counts work that adds no step against the limit.
  void charge(std::size_t amount);

 private:
  /// The step that has these literals and premises, which is added unless it exists.
  StepId intern(Literals sorted, Step step);

  std::vector<Step> steps_;
  Arena<Lit> literals_;
  HashIndex known_;
  std::size_t size_limit_;
  std::size_t charged_ = 0;
};

}  // namespace qwitness
