#include "proof/trimmer.hpp"

#include <algorithm>

#include "core/limits.hpp"

namespace qwitness {

void Trimmer::keep(StepId id, std::span<const StepId> antecedents, std::uint64_t offset) {
  if (has_root()) redeemed_[tickets_.take(index(id))] = static_cast<std::uint32_t>(ids_.size());
  ids_.push_back(id);
  offsets_.push_back(offset);
  for (const StepId antecedent : antecedents) {
    const auto fresh = static_cast<std::uint32_t>(redeemed_.size());
    const std::uint32_t ticket = tickets_.insert(index(antecedent), fresh);
    if (ticket == fresh) {
      redeemed_.push_back(HashIndex::missing);
      limits::require(redeemed_.size() + 1, limits::core_steps, "steps in the core");
    }
    cited_tickets_.push(ticket);
  }
  cited_tickets_.close();
}

std::optional<Trimmer::MissingAntecedent> Trimmer::missing() const {
  if (tickets_.size() == 0) return std::nullopt;
  std::uint32_t first_ticket = HashIndex::missing;
  StepId antecedent{};
  tickets_.for_each([&](std::uint64_t id, std::uint32_t ticket) {
    if (ticket >= first_ticket) return;
    first_ticket = ticket;
    antecedent = StepId{id};
  });
  std::size_t user = 0;
  while (std::ranges::count(cited_tickets_[user], first_ticket) == 0) ++user;
  return MissingAntecedent{ids_[user], offsets_[user], antecedent};
}

Trimmer::Core Trimmer::finish() && {
  Core core;
  const std::size_t last = ids_.size() - 1;
  core.dag.antecedents.reserve(ids_.size(), cited_tickets_.total());
  for (std::size_t step = ids_.size(); step-- > 0;) {
    for (const std::uint32_t ticket : cited_tickets_[step]) {
      core.dag.antecedents.push(static_cast<StepIndex>(last - redeemed_[ticket]));
    }
    core.dag.antecedents.close();
  }
  std::ranges::reverse(ids_);
  std::ranges::reverse(offsets_);
  core.dag.ids.swap(ids_);
  core.offsets = std::move(offsets_);
  *this = Trimmer();
  return core;
}

}  // namespace qwitness
