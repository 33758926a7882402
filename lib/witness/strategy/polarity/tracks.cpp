#include "witness/strategy/polarity/tracks.hpp"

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
#include "witness/strategy/polarity/demands.hpp"
#include "witness/strategy/polarity/exclusions.hpp"

namespace qwitness {
namespace {

template <class Visit>
void for_each_literal(const Demands::Demand& demand, Visit visit) {
  visit(demand.pair.first);
  visit(demand.pair.second);
  if (demand.escape.exists()) visit(demand.escape);
}

}  // namespace

std::span<const DemandIndex> Tracks::settle(InferenceIndex inference, Literals premise,
                                            const std::function<bool(const LiteralPair&)>& crosses,
                                            Exclusions& result) {
  for (const DemandIndex demand : demands_.of(inference).subspan(filed_))
    for_each_literal(demands_[demand],
                     [&](Lit literal) { track_of(literal, demand).demands.push_back(demand); });
  filed_ = demands_.of(inference).size();

  // The gate for a literal changes if the premise has that literal, or if it must follow the choice.
  settled_.clear();
  for (const Lit literal : premise) {
    for (Track& track : tracks_[literal]) settle_all(track);
  }
  // Following the choice settles more demands. Those have no literal in the premise, so they do not cross.
  const std::size_t in_premise = settled_.size();
  for (std::size_t next = 0; next < in_premise; ++next) {
    const DemandIndex demand = settled_[next];
    if (!crosses(demands_[demand].pair)) continue;
    follow_choice(demands_[demand].pair.first, demand);
    follow_choice(demands_[demand].pair.second, demand);
  }
  // If an escape follows the choice, a parent's escape counts only while that parent is kept. The lemma can
  // know that it is only from a literal of the pair that follows the choice too.
  for (std::size_t next = 0; next < settled_.size(); ++next) {  // NOLINT(*-loop-convert): it grows
    const DemandIndex demand = settled_[next];
    const Lit escape = demands_[demand].escape;
    if (escape.exists() && track_of(escape, demand).follows_choice)
      follow_choice(demands_[demand].pair.first, demand);
  }
  list_settled(result);
  return settled_;
}

void Tracks::clear(InferenceIndex inference) {
  for (const DemandIndex demand : demands_.of(inference).first(std::exchange(filed_, 0)))
    for_each_literal(demands_[demand], [&](Lit literal) { tracks_[literal].clear(); });
}

void Tracks::follow_choice(Lit literal, DemandIndex demand) {
  Track& track = track_of(literal, demand);
  track.follows_choice = true;
  settle_all(track);
}

void Tracks::settle_all(Track& track) {
  for (const DemandIndex demand : track.demands) {
    if (!demands_[demand].is_open()) continue;
    demands_.settle(demand);
    settled_.push_back(demand);
  }
  track.demands.clear();
}

void Tracks::list_settled(Exclusions& result) {
  std::uint32_t listed = 0;
  const auto position_of = [&](Lit literal, DemandIndex demand) {
    if (!literal.exists()) return Exclusions::Exclusion::no_escape;
    Track& track = track_of(literal, demand);
    if (track.position == Track::unlisted) {
      track.position = listed++;
      result.tracked.push({literal, track.round, std::exchange(track.follows_choice, false)});
    }
    return track.position;
  };
  // The highest rank comes first. Once the lists are in the order of the proof, that holds across them too.
  for (auto demand = settled_.rbegin(); demand != settled_.rend(); ++demand) {
    const Demands::Demand& settled = demands_[*demand];
    result.at_resolution.push({position_of(settled.pair.first, *demand),
                               position_of(settled.pair.second, *demand),
                               position_of(settled.escape, *demand)});
  }
  for (const DemandIndex demand : settled_)
    for_each_literal(demands_[demand],
                     [&](Lit literal) { track_of(literal, demand).position = Track::unlisted; });
}

Tracks::Track& Tracks::track_of(Lit literal, DemandIndex demand) {
  const std::uint32_t round = demands_.round(demand);
  std::vector<Track>& tracks = tracks_[literal];
  const auto found = std::ranges::find(tracks, round, &Track::round);
  return found != tracks.end() ? *found : tracks.emplace_back(Track{round});
}

}  // namespace qwitness
