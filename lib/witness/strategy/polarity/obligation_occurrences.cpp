#include "witness/strategy/polarity/obligation_occurrences.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/crossing.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/obligations.hpp"

namespace qwitness {
namespace {

template <class Visit>
void for_each_literal(const Obligations::Obligation& obligation, Visit visit) {
  visit(obligation.pair.first);
  visit(obligation.pair.second);
  if (obligation.escape.exists()) visit(obligation.escape);
}

}  // namespace

std::span<const ObligationId> ObligationOccurrences::discharge(
    InferenceIndex inference, Literals premise, const std::function<bool(const LiteralPair&)>& crosses,
    Exclusions& result) {
  for (const ObligationId id : obligations_.of(inference).subspan(entered_))
    for_each_literal(obligations_[id], [&](Lit literal) { list_of(literal, id).obligations.push_back(id); });
  entered_ = obligations_.of(inference).size();

  // First the obligations with a literal of the premise.
  discharged_.clear();
  for (const Lit literal : premise) {
    for (List& list : lists_[literal]) discharge_all(list);
  }
  // Then those that share a literal with a pair that crosses. They have no literal in the premise, so they
  // cannot cross themselves.
  const std::size_t in_premise = discharged_.size();
  for (std::size_t next = 0; next < in_premise; ++next) {
    const ObligationId id = discharged_[next];
    if (!crosses(obligations_[id].pair)) continue;
    require_kept_parent(obligations_[id].pair.first, id);
    require_kept_parent(obligations_[id].pair.second, id);
  }
  // If an escape needs a kept parent, a parent's escape counts in the resolvent only while that parent is
  // kept. The lemma can learn that it is kept only from a literal of the pair, so one of those must need it
  // too.
  for (std::size_t next = 0; next < discharged_.size(); ++next) {  // NOLINT(*-loop-convert): it grows
    const ObligationId id = discharged_[next];
    const Lit escape = obligations_[id].escape;
    if (escape.exists() && list_of(escape, id).needs_kept_parent)
      require_kept_parent(obligations_[id].pair.first, id);
  }
  write_discharged(result);
  return discharged_;
}

void ObligationOccurrences::clear(InferenceIndex inference) {
  for (const ObligationId id : obligations_.of(inference).first(std::exchange(entered_, 0)))
    for_each_literal(obligations_[id], [&](Lit literal) { lists_[literal].clear(); });
}

void ObligationOccurrences::require_kept_parent(Lit literal, ObligationId id) {
  List& list = list_of(literal, id);
  list.needs_kept_parent = true;
  discharge_all(list);
}

void ObligationOccurrences::discharge_all(List& list) {
  for (const ObligationId id : list.obligations) {
    if (!obligations_[id].is_open()) continue;
    obligations_.discharge(id);
    discharged_.push_back(id);
  }
  list.obligations.clear();
}

void ObligationOccurrences::write_discharged(Exclusions& result) {
  std::uint32_t listed = 0;
  const auto position_of = [&](Lit literal, ObligationId id) {
    if (!literal.exists()) return Exclusions::Exclusion::no_escape;
    List& list = list_of(literal, id);
    if (list.position == List::unlisted) {
      list.position = listed++;
      result.mentioned.push({literal, list.round, std::exchange(list.needs_kept_parent, false)});
    }
    return list.position;
  };
  // The highest rank comes first. `find_exclusions` reverses the order of the resolutions in the end, and the
  // ranks then fall across all the lists, so that a rank gives the index of its exclusion.
  for (auto id = discharged_.rbegin(); id != discharged_.rend(); ++id) {
    const Obligations::Obligation& discharged = obligations_[*id];
    result.at_resolution.push({position_of(discharged.pair.first, *id),
                               position_of(discharged.pair.second, *id),
                               position_of(discharged.escape, *id)});
  }
  for (const ObligationId id : discharged_)
    for_each_literal(obligations_[id], [&](Lit literal) { list_of(literal, id).position = List::unlisted; });
}

ObligationOccurrences::List& ObligationOccurrences::list_of(Lit literal, ObligationId id) {
  const std::uint32_t round = obligations_.round(id);
  std::vector<List>& lists = lists_[literal];
  const auto found = std::ranges::find(lists, round, &List::round);
  return found != lists.end() ? *found : lists.emplace_back(List{round});
}

}  // namespace qwitness
