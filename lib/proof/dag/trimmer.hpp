#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Finds the *core* of a trace: the steps that its root, usually the empty constraint, is derived from. The
/// trace is shown to it from the last step to the first, and a step is *met* when its turn comes. The core is
/// often a tiny part of a trace of gigabytes, so beyond a bound the memory follows the core alone.
///
/// A step gets its position in the core only when it is met, after the steps that cite it. So at its first
/// citation it gets a *ticket*, which stands for it until the end. An antecedent that does not precede its
/// use is never met, so cycles end up as missing antecedents.
///
/// Invariant: a step is needed exactly if a kept step cites it and it has not been met yet.
class Trimmer {
 public:
  struct MissingAntecedent {
    StepId step;
    /// How many steps were kept before `step`.
    std::size_t kept_before;
    StepId antecedent;
  };

  /// `expected_steps` is a guess at the size of the trace.
  explicit Trimmer(std::size_t expected_steps = 0) : expected_steps_(expected_steps) {}

  /// Sets room aside for a core of this many steps, with two antecedents each.
  void reserve(std::size_t steps);

  bool has_root() const { return !ids_.empty(); }
  bool needs(StepId id) const {
    return (index(id) < open_by_id_.size() ? open_by_id_[index(id)] : open_.find(index(id))) != no_ticket;
  }
  /// Adds the step that is being met to the core. The first step kept is the root.
  void keep(StepId id, std::span<const StepId> antecedents);

  /// Once all steps have been shown: the latest use of a step that never came.
  std::optional<MissingAntecedent> missing() const;
  /// The core, from the axioms to the root. No antecedent may be missing.
  ProofDag finish() &&;

 private:
  static constexpr std::uint32_t no_ticket = HashIndex::missing;

  /// The tickets of the steps that are needed. Small ids index this array, which spares them the hashing, and
  /// the others are in `open_`.
  std::vector<std::uint32_t> open_by_id_;
  HashIndex open_;
  std::size_t expected_steps_;
  KeyedVector<StepIndex, StepId> ids_;
  /// For each ticket whose step has been met, the position of that in `ids_`.
  std::vector<std::uint32_t> positions_;
  /// For each kept step, the tickets of its antecedents. `finish` puts their positions in place of them.
  FlatLists<StepIndex> citations_;
};

}  // namespace qwitness
