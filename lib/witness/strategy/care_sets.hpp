#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"

namespace qwitness {

/// Where the functions of decision lists matter: the partial Herbrand functions of Van Gelder.
///
/// A variable matters where the first false condition of its block has it, and that literal is *needed*. A
/// literal is needed in an axiom. In a resolvent, a pivot left of the variable chooses a premise, and the
/// literal is needed if that premise has and needs it (his Eq. 13). Under any other pivot it is needed if
/// either premise needs it. Case 2 of his Definition 21 asks for both there, but then the strategy can lose.
/// Only variables that are merged somewhere are followed like this, and the others are always needed.
///
/// Invariant: a literal of the winner *may hold* if it is needed, and is true or outside its care set. In a
/// play that the opponent wins, each clause of the proof would have a true literal of the opponent, or one of
/// the winner that may hold. So the conditions of the lists are built in this sense.
class CareSets {
 public:
  /// The proof must be in LD-Q.
  CareSets(const CheckedProof& proof, DecisionLists& lists, Strategy& strategy);

  /// Replaces the gates h_k of the block, and fills its care sets. The outer blocks must be built.
  void build(std::size_t block, std::span<const InferenceIndex> reductions);

 private:
  void follow_needs();
  void resolve_needs(const Resolution& resolution, std::vector<Var>& touched, VarMap<Signal>& running);
  Signal condition_of(InferenceIndex reduction);
  /// For each of the inference's literals.
  Signal need(InferenceIndex inference, std::size_t position) const {
    return needs_.size() == 0 ? always_true : needs_[index(inference)][position];
  }

  const CheckedProof& proof_;
  DecisionLists& lists_;
  Strategy& strategy_;
  VarMap<std::uint8_t> is_followed_;
  /// Empty for a proof without merges.
  FlatLists<Signal> needs_;
};

}  // namespace qwitness
