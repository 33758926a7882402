#include "witness/strategy/polarity/obligations.hpp"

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

ObligationId Obligations::require(InferenceIndex inference, const LiteralPair& pair, Lit escape) {
  limits::require(obligations_.size(), limits::count, "lemmas about a scheme");
  const auto fresh = static_cast<ObligationId>(obligations_.size());
  obligations_.push_back({pair, escape, inference, no_rank, fresh});
  const ObligationId interned = intern(fresh);
  if (interned != fresh) obligations_.pop_back();
  return interned;
}

void Obligations::discharge(ObligationId id) {
  assert(obligations_[id].is_open());
  open_.take(hash_of(id));
  obligations_[id].rank = discharged_count_++;
}

void Obligations::pass_on(InferenceIndex inference, InferenceIndex premise) {
  for (const ObligationId id : std::exchange(by_inference_[inference], {})) {
    if (!obligations_[id].is_open()) continue;
    open_.take(hash_of(id));
    obligations_[id].inference = premise;
    obligations_[id].same_as = intern(id);
  }
}

std::uint32_t Obligations::final_rank(ObligationId id) {
  // The find of union-find, with path halving.
  for (; obligations_[id].same_as != id; id = obligations_[id].same_as)
    obligations_[id].same_as = obligations_[obligations_[id].same_as].same_as;
  return obligations_[id].rank;
}

std::array<std::uint32_t, 5> Obligations::key_of(ObligationId id) const {
  const Obligation& entry = obligations_[id];
  const auto [low, high] = std::minmax(entry.pair.first, entry.pair.second);
  return {index(low), index(high), index(entry.escape), index(entry.inference), round(id)};
}

std::uint64_t Obligations::hash_of(ObligationId id) const {
  const auto [low, high, escape, inference, round] = key_of(id);
  return mix(mix(pair_key(low, high)) + pair_key(escape, inference)) + round;
}

ObligationId Obligations::intern(ObligationId id) {
  const ObligationId known{open_.insert(hash_of(id), index(id))};
  if (known != id && key_of(known) == key_of(id)) return known;
  by_inference_[obligations_[id].inference].push_back(id);
  return id;
}

}  // namespace qwitness
