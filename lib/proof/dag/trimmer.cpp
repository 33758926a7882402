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

Trimmer::Trimmer(std::size_t expected_steps) : expected_steps_(expected_steps) {
  ids_.reserve(expected_steps);
  citations_.reserve(expected_steps, 2 * expected_steps);
}

[[gnu::flatten]] void Trimmer::keep(StepId id, std::span<const StepId> antecedents) {
  limits::require(citations_.total() + antecedents.size() + 1, limits::core_steps, "antecedents in the core");
  // The ids of a trace rise, so none that is met from here on passes the root's. They may have any gaps, so
  // the array is also bounded by the size of the trace, with a factor of 2 since `expected_steps_` is an
  // estimate.
  if (!has_root()) open_by_id_.assign(std::min<std::uint64_t>(index(id), 2 * expected_steps_), no_citation);
  const auto is_small = [this](StepId step) { return index(step) < open_by_id_.size(); };
  std::uint32_t citation =
      is_small(id) ? std::exchange(open_by_id_[index(id)], no_citation) : open_.take(index(id));
  while (citation != no_citation)
    citation = index(std::exchange(citations_.items()[citation], static_cast<StepIndex>(ids_.size())));
  ids_.push_back(id);
  for (const StepId antecedent : antecedents) {
    const auto fresh = static_cast<std::uint32_t>(citations_.total());
    citations_.push(StepIndex{is_small(antecedent) ? std::exchange(open_by_id_[index(antecedent)], fresh)
                                                   : open_.exchange(index(antecedent), fresh)});
  }
  citations_.close();
}

std::optional<Trimmer::MissingAntecedent> Trimmer::missing() const {
  // The open citation that was made first is the one that stands last in the trace.
  std::uint32_t first = no_citation;
  StepId antecedent{};
  const auto consider = [&](std::uint64_t id, std::uint32_t citation) {
    while (index(citations_.items()[citation]) != no_citation) citation = index(citations_.items()[citation]);
    if (citation >= first) return;
    first = citation;
    antecedent = StepId{id};
  };
  open_.for_each(consider);
  for (std::size_t id = 0; id < open_by_id_.size(); ++id) {
    if (open_by_id_[id] != no_citation) consider(id, open_by_id_[id]);
  }
  if (first == no_citation) return std::nullopt;
  std::uint32_t user = 0;
  while (citations_.start(user + 1) <= first) ++user;
  return MissingAntecedent{ids_[StepIndex{user}], user, antecedent};
}

ProofDag Trimmer::finish() && {
  for (StepIndex& cited : citations_.items()) cited = static_cast<StepIndex>(ids_.size() - 1 - index(cited));
  citations_.reverse_lists();
  std::ranges::reverse(ids_);
  return {std::move(ids_), std::move(citations_)};
}

}  // namespace qwitness
