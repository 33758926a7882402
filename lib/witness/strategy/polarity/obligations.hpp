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

/// The proof obligations of `find_exclusions`, which walks from the empty clause back to the axioms.
///
/// An *obligation* is a claim that is still to be proved of some clause: once the proof is restricted by the
/// moves before a block (Peitl 2019, Definition 11), the clause does not contain both literals of a pair.
/// That block is the obligation's *round*. Under the pure scheme the claim may be void where the clause
/// contains a third literal, its *escape*. `Exclusions` tells which claims hold, and why.
///
/// An obligation belongs to an *inference*: a chain of resolutions, with its reduction. It is *open* until
/// the walk *discharges* it at the resolution that has to prove it. If the chain has none such, the
/// obligation passes on to the chain's first premise. Equal open obligations are joined into one, so a clause
/// with many uses proves each claim once.
class Obligations {
 public:
  /// The rank of an open obligation.
  static constexpr std::uint32_t no_rank = UINT32_MAX;

  struct Obligation {
    LiteralPair pair;
    /// The negation of `pair.path_start`, or no literal if the claim is unconditional.
    Lit escape;
    InferenceIndex inference{};
    /// How many obligations were discharged before this one.
    std::uint32_t rank = no_rank;
    /// The equal obligation that this one was joined to, or else its own id: the parent in a union-find
    /// forest.
    ObligationId same_as{};

    bool is_open() const { return rank == no_rank; }
  };

  explicit Obligations(const CheckedProof& proof)
      : game_(proof.game()), by_inference_(proof.inferences().size()) {}

  const Obligation& operator[](ObligationId id) const { return obligations_[id]; }
  std::uint32_t round(ObligationId id) const { return game_.depth(obligations_[id].pair.path_start.var()); }
  std::uint32_t discharged_count() const { return discharged_count_; }
  /// The obligations that have come to the inference, oldest first, until `pass_on`. Some may be discharged.
  std::span<const ObligationId> of(InferenceIndex inference) const { return by_inference_[inference]; }

  /// Returns an equal open obligation if there is one, and else a new one.
  ObligationId require(InferenceIndex inference, const LiteralPair& pair, Lit escape);
  void discharge(ObligationId id);
  /// Hands the obligations that a chain has left open to its first premise.
  void pass_on(InferenceIndex inference, InferenceIndex premise);
  /// The rank of the obligation that this one was joined to in the end.
  std::uint32_t final_rank(ObligationId id);

 private:
  /// What makes two obligations equal: the pair, the escape, the inference and the round. `path_start` only
  /// justifies a claim, so either obligation's will do.
  std::array<std::uint32_t, 5> key_of(ObligationId id) const;
  std::uint64_t hash_of(ObligationId id) const;
  /// Returns an equal open obligation if there is one, and else enters this one in `open_` and
  /// `by_inference_`.
  ObligationId intern(ObligationId id);

  const Game& game_;
  KeyedVector<ObligationId, Obligation> obligations_;
  KeyedVector<InferenceIndex, std::vector<ObligationId>> by_inference_;
  /// The open obligations, by `hash_of`. A collision of hashes only costs the sharing.
  HashIndex open_;
  std::uint32_t discharged_count_ = 0;
};

}  // namespace qwitness
