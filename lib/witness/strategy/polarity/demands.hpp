#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy/polarity/crossing.hpp"

namespace qwitness {

enum class DemandIndex : std::uint32_t {};

constexpr std::uint32_t index(DemandIndex demand) {
  return static_cast<std::uint32_t>(demand);
}

/// A *demand* is an exclusion that is needed for the clause of some inference. It is *open* until the search,
/// on its way back through the proof, *settles* it at the resolution that has to prove it. Equal open demands
/// are one.
class Demands {
 public:
  static constexpr std::uint32_t unsettled = UINT32_MAX;

  struct Demand {
    LiteralPair pair;
    /// The literal -w, if the exclusion has that escape.
    Lit escape;
    InferenceIndex inference{};
    /// How many demands were settled before this one.
    std::uint32_t rank = unsettled;
    /// Itself, or an equal demand that it has met on its way back.
    DemandIndex same_as{};

    bool is_open() const { return rank == unsettled; }
  };

  explicit Demands(const CheckedProof& proof)
      : game_(proof.game()), by_inference_(proof.inferences().size()) {}

  const Demand& operator[](DemandIndex demand) const { return demands_[demand]; }
  std::uint32_t round(DemandIndex demand) const { return game_.depth(demands_[demand].pair.origin.var()); }
  std::uint32_t settled_count() const { return settled_count_; }
  /// All that have come to the inference, in that order, until `pass_on`. Some may be settled.
  std::span<const DemandIndex> of(InferenceIndex inference) const { return by_inference_[inference]; }

  DemandIndex require(InferenceIndex inference, const LiteralPair& pair, Lit escape);
  void settle(DemandIndex demand);
  /// Hands the demands that a chain has left open to its first premise.
  void pass_on(InferenceIndex inference, InferenceIndex premise);
  /// The rank of the demand that has taken the place of this one.
  std::uint32_t final_rank(DemandIndex demand);

 private:
  /// What makes two demands equal. The origin is not part of it, since either one will do.
  std::array<std::uint32_t, 5> key_of(DemandIndex demand) const;
  std::uint64_t hash_of(DemandIndex demand) const;
  /// Gives an equal open demand if there is one, and else files this one.
  DemandIndex file(DemandIndex demand);

  const Game& game_;
  KeyedVector<DemandIndex, Demand> demands_;
  KeyedVector<InferenceIndex, std::vector<DemandIndex>> by_inference_;
  /// The open demands. A collision of hashes only costs the sharing.
  HashIndex open_;
  std::uint32_t settled_count_ = 0;
};

}  // namespace qwitness
