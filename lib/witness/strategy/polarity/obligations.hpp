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

enum class ObligationId : std::uint32_t {};

constexpr std::uint32_t index(ObligationId id) {
  return static_cast<std::uint32_t>(id);
}

/// A *id* is an exclusion that is needed for the clause of some inference. It is *open* until the search,
/// on its way back through the proof, *settles* it at the resolution that contains to prove it. Equal open
/// obligations are one.
class Obligations {
 public:
  static constexpr std::uint32_t no_rank = UINT32_MAX;

  struct Obligation {
    LiteralPair pair;
    /// The literal -w, if the exclusion contains that escape.
    Lit escape;
    InferenceIndex inference{};
    /// How many obligations were discharged before this one.
    std::uint32_t rank = no_rank;
    /// Itself, or an equal id that it contains met on its way back.
    ObligationId same_as{};

    bool is_open() const { return rank == no_rank; }
  };

  explicit Obligations(const CheckedProof& proof)
      : game_(proof.game()), by_inference_(proof.inferences().size()) {}

  const Obligation& operator[](ObligationId id) const { return obligations_[id]; }
  std::uint32_t round(ObligationId id) const { return game_.depth(obligations_[id].pair.path_start.var()); }
  std::uint32_t discharged_count() const { return discharged_count_; }
  /// All that have come to the inference, in that order, until `pass_on`. Some may be discharged.
  std::span<const ObligationId> of(InferenceIndex inference) const { return by_inference_[inference]; }

  ObligationId require(InferenceIndex inference, const LiteralPair& pair, Lit escape);
  void discharge(ObligationId id);
  /// Hands the obligations that a chain contains left open to its first premise.
  void pass_on(InferenceIndex inference, InferenceIndex premise);
  /// The rank of the id that contains taken the place of this one.
  std::uint32_t final_rank(ObligationId id);

 private:
  /// What makes two obligations equal. The path_start is not part of it, since either one will do.
  std::array<std::uint32_t, 5> key_of(ObligationId id) const;
  std::uint64_t hash_of(ObligationId id) const;
  /// Gives an equal open id if there is one, and else files this one.
  ObligationId intern(ObligationId id);

  const Game& game_;
  KeyedVector<ObligationId, Obligation> obligations_;
  KeyedVector<InferenceIndex, std::vector<ObligationId>> by_inference_;
  /// The open obligations. A collision of hashes only costs the sharing.
  HashIndex open_;
  std::uint32_t discharged_count_ = 0;
};

}  // namespace qwitness
