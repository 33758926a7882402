#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/hash_index.hpp"
#include "proof/proof.hpp"

namespace qwitness {

/// Collects the core of a trace that is shown to it from the last step to the first. Its memory follows
/// the core alone. An antecedent that does not precede its use is never met, so cycles end up as missing.
class Trimmer {
 public:
  struct MissingAntecedent {
    StepId step;
    std::uint64_t offset;
    StepId antecedent;
  };

  bool has_root() const { return !ids_.empty(); }
  bool needs(StepId id) const { return tickets_.find(index(id)) != HashIndex::missing; }
  /// The first step kept is the root. `offset` is where the step lies in its file.
  void keep(StepId id, std::span<const StepId> antecedents, std::uint64_t offset);

  /// Once all steps have been shown: the latest use of a step that never came.
  std::optional<MissingAntecedent> missing() const;

  struct Core {
    ProofDag dag;
    std::vector<std::uint64_t> offsets;
  };
  /// No antecedent may be missing.
  Core finish() &&;

 private:
  /// A cited step draws a ticket, which is redeemed for its place in `ids_` when the step is met.
  HashIndex tickets_;
  std::vector<std::uint32_t> redeemed_;
  std::vector<StepId> ids_;
  std::vector<std::uint64_t> offsets_;
  FlatLists<std::uint32_t> cited_tickets_;
};

}  // namespace qwitness
