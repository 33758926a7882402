#include "witness/strategy/polarity/demands.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <utility>

#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/crossing.hpp"

namespace qwitness {

DemandIndex Demands::require(InferenceIndex inference, const LiteralPair& pair, Lit escape) {
  limits::require(demands_.size(), limits::count, "lemmas about a scheme");
  const auto fresh = static_cast<DemandIndex>(demands_.size());
  demands_.push_back({pair, escape, inference, unsettled, fresh});
  const DemandIndex filed = file(fresh);
  if (filed != fresh) demands_.pop_back();
  return filed;
}

void Demands::settle(DemandIndex demand) {
  assert(demands_[demand].is_open());
  open_.take(hash_of(demand));
  demands_[demand].rank = settled_count_++;
}

void Demands::pass_on(InferenceIndex inference, InferenceIndex premise) {
  for (const DemandIndex demand : std::exchange(by_inference_[inference], {})) {
    if (!demands_[demand].is_open()) continue;
    open_.take(hash_of(demand));
    demands_[demand].inference = premise;
    demands_[demand].same_as = file(demand);
  }
}

std::uint32_t Demands::final_rank(DemandIndex demand) {
  // Each link is moved up on the way, so a long row of them is not walked again and again.
  for (; demands_[demand].same_as != demand; demand = demands_[demand].same_as)
    demands_[demand].same_as = demands_[demands_[demand].same_as].same_as;
  return demands_[demand].rank;
}

std::array<std::uint32_t, 5> Demands::key_of(DemandIndex demand) const {
  const Demand& entry = demands_[demand];
  const auto [low, high] = std::minmax(entry.pair.first, entry.pair.second);
  return {index(low), index(high), index(entry.escape), index(entry.inference), round(demand)};
}

std::uint64_t Demands::hash_of(DemandIndex demand) const {
  const auto [low, high, escape, inference, round] = key_of(demand);
  return mix(mix(pair_key(low, high)) + pair_key(escape, inference)) + round;
}

DemandIndex Demands::file(DemandIndex demand) {
  const DemandIndex known{open_.insert(hash_of(demand), index(demand))};
  if (known != demand && key_of(known) == key_of(demand)) return known;
  by_inference_[demands_[demand].inference].push_back(demand);
  return demand;
}

}  // namespace qwitness
