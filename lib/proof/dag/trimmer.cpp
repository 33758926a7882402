#include "proof/dag/trimmer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "core/limits.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

void Trimmer::reserve(std::size_t steps) {
  ids_.reserve(steps);
  positions_.reserve(steps);
  citations_.reserve(steps, 2 * steps);
}

[[gnu::flatten]] void Trimmer::keep(StepId id, std::span<const StepId> antecedents) {
  limits::require(citations_.total() + antecedents.size() + 1, limits::core_steps, "antecedents in the core");
  // The ids of a trace rise, so none that is met from here on passes the root's. They may have any gaps, so
  // the array is also bounded by the size of the trace, with a factor of 2 since `expected_steps_` is an
  // estimate.
  if (!has_root()) open_by_id_.assign(std::min<std::uint64_t>(index(id), 2 * expected_steps_), no_ticket);
  const auto is_small = [this](StepId step) { return index(step) < open_by_id_.size(); };
  const std::uint32_t own =
      is_small(id) ? std::exchange(open_by_id_[index(id)], no_ticket) : open_.take(index(id));
  if (own != no_ticket) positions_[own] = static_cast<std::uint32_t>(ids_.size());
  ids_.push_back(id);
  for (const StepId antecedent : antecedents) {
    const auto fresh = static_cast<std::uint32_t>(positions_.size());
    // `no_ticket` is the greatest number, and any other ticket is older than the fresh one.
    const std::uint32_t ticket = is_small(antecedent) ? open_by_id_[index(antecedent)] =
                                                            std::min(open_by_id_[index(antecedent)], fresh)
                                                      : open_.insert(index(antecedent), fresh);
    if (ticket == fresh) positions_.emplace_back();
    citations_.push(StepIndex{ticket});
  }
  citations_.close();
}

std::optional<Trimmer::MissingAntecedent> Trimmer::missing() const {
  // The trace was shown backwards, so the oldest ticket is that of the citation which stands last in it.
  std::uint32_t oldest = no_ticket;
  StepId antecedent{};
  const auto consider = [&](std::uint64_t id, std::uint32_t ticket) {
    if (ticket >= oldest) return;
    oldest = ticket;
    antecedent = StepId{id};
  };
  open_.for_each(consider);
  for (std::size_t id = 0; id < open_by_id_.size(); ++id) consider(id, open_by_id_[id]);
  if (oldest == no_ticket) return std::nullopt;
  const std::span<const StepIndex> all = citations_.items();
  const std::size_t user =
      citations_.list_of(static_cast<std::size_t>(std::ranges::find(all, StepIndex{oldest}) - all.begin()));
  return MissingAntecedent{ids_[static_cast<StepIndex>(user)], user, antecedent};
}

ProofDag Trimmer::finish() && {
  for (StepIndex& cited : citations_.items())
    cited = static_cast<StepIndex>(ids_.size() - 1 - positions_[index(cited)]);
  citations_.reverse_lists();
  std::ranges::reverse(ids_);
  return {std::move(ids_), std::move(citations_)};
}

}  // namespace qwitness
