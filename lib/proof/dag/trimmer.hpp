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

/// Collects the core of a trace that is shown to it from the last step to the first. Beyond a bound, its
/// memory follows the core alone. An antecedent that does not precede its use is never met, so cycles end up
/// as missing.
///
/// Invariant: a step is needed exactly if a kept step cites it and it has not been met yet.
class Trimmer {
 public:
  struct MissingAntecedent {
    StepId step;
    /// How many steps were kept before it.
    std::size_t kept_before;
    StepId antecedent;
  };

  /// Room for this many steps is set aside, but not touched.
  explicit Trimmer(std::size_t expected_steps = 0);

  bool has_root() const { return !ids_.empty(); }
  bool needs(StepId id) const {
    return (index(id) < open_by_id_.size() ? open_by_id_[index(id)] : open_.find(index(id))) != no_citation;
  }
  /// The first step kept is the root.
  void keep(StepId id, std::span<const StepId> antecedents);

  /// Once all steps have been shown: the latest use of a step that never came.
  std::optional<MissingAntecedent> missing() const;
  /// No antecedent may be missing.
  ProofDag finish() &&;

 private:
  static constexpr std::uint32_t no_citation = HashIndex::missing;

  /// The latest citation of each step that is cited but not yet met. Small ids are spared the hashing.
  std::vector<std::uint32_t> open_by_id_;
  HashIndex open_;
  std::size_t expected_steps_;
  KeyedVector<StepIndex, StepId> ids_;
  /// Until the cited step is met, a citation holds the one before it of the same step. Then it holds the
  /// step.
  FlatLists<StepIndex> citations_;
};

}  // namespace qwitness
