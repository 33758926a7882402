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

/// Where the functions of a strategy matter: the partial Herbrand functions of Van Gelder (Partial Boolean
/// Functions for QBF Semantics). Outside its *care set*, a variable may take any value and the strategy still
/// wins.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. The strategy is that of
/// `DecisionLists`. Each block of the winner has a list of the reductions that remove one of its literals.
/// The *condition* g_k of the k-th is the part of the clause that full reduction keeps, and h_k = g_1 & ... &
/// g_k. The winner finds the first false condition, and falsifies the literals that this reduction removes.
///
/// So a variable matters where the reduction with the first false condition removes it, and its literal there
/// is *needed*. A literal is needed in an axiom. In a resolvent, a pivot left of the variable chooses a
/// premise, and the literal is needed if that premise has and needs it (his Eq. 13). Under any other pivot it
/// is needed if either premise needs it. Case 2 of his Definition 21 asks for both there, but then the
/// strategy can lose; docs/papers.md has an example. Only variables that are merged somewhere are *followed*
/// through the proof like this. The others count as always needed.
///
/// Invariant: a literal of the winner *may hold* if it is needed, and is true or outside its care set. In a
/// play that the opponent wins, each clause of the proof would have a true literal of the opponent, or one of
/// the winner that may hold. So a condition counts as false only if none of the winner's literals in it may
/// hold.
class CareSets {
 public:
  /// The proof must be in LD-Q.
  CareSets(const CheckedProof& proof, DecisionLists& lists, Strategy& strategy);

  /// Replaces the gates h_k of the block by those over the conditions in this sense, and fills the block's
  /// care sets. `reductions` is its list. The outer blocks must be built.
  void build(std::size_t block, std::span<const InferenceIndex> reductions);

 private:
  /// Fills `needs_`, from the axioms on.
  void follow_needs();
  /// Takes `running` through one resolution of a chain. It tells where each followed variable is needed in
  /// the chain's clause so far, and `touched` lists the variables for which that is not the constant false.
  void resolve_needs(const Resolution& resolution, std::vector<Var>& touched, VarMap<Signal>& running);
  /// True where the reduction's condition has a true literal of the opponent, or one of the winner that may
  /// hold.
  Signal condition_of(InferenceIndex reduction);
  /// Where the literal at this position of `Inference::literals` is needed.
  Signal need(InferenceIndex inference, std::size_t position) const {
    return needs_.size() == 0 ? always_true : needs_[index(inference)][position];
  }

  const CheckedProof& proof_;
  DecisionLists& lists_;
  Strategy& strategy_;
  VarMap<std::uint8_t> is_followed_;
  /// The table behind `need`. Empty for a proof without merges.
  FlatLists<Signal> needs_;
};

}  // namespace qwitness
