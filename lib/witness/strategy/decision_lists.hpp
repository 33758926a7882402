#pragma once

#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/merged_literals.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

/// How a strategy was built from the reductions of a proof. The RUP proof that it wins (lib/witness/rup)
/// speaks of these parts. The *winner* is the player whose win the proof shows, and the *opponent* the other.
/// Cubes are negated, and so handled as clauses.
///
/// A reduction splits a clause into the literals that it can remove and the rest, its *condition*. The winner
/// goes through the reductions in the order of the proof, finds the first whose condition is false, and
/// falsifies the literals that it removes. That is legal, since the condition lies left of them. And it wins:
/// if the opponent won the play, every axiom would be true, resolution would keep clauses true, and so would
/// reduction, by the winner's choice. But the last clause is empty (Balabanov and Jiang 2012).
///
/// There is one list for each block. With g_k for its k-th condition, the gate h_k = h_(k-1) & g_k says that
/// none so far is false. A reduction that does not mention a variable allows it any value, so successive
/// entries that give it the same value join into a *stretch*. If stretch j ends at b_j and gives the value
/// v_j,
///
///     u = !h(b_1) ? v_1 : !h(b_2) ? v_2 : ... : v_last
///
/// A merged literal of long-distance resolution stands for its variable in one sign, which a function of the
/// earlier variables picks: its *phase*. That is the phase of one of the two literals that were merged, and
/// the pivot chooses which (Peitl 2019, 6.3).
struct DecisionLists {
  struct Stretch {
    /// The position in the block's list of its last entry.
    std::uint32_t last;
    /// The literal to falsify.
    Lit literal;
    /// The function from this stretch on.
    Signal rest;
  };

  DecisionLists(const CheckedProof& proof, MergedLiterals merged_literals);

  MergedLiterals merged;
  OrTrees trees;
  /// For each block of the prefix, h_k at each position of its list.
  std::vector<std::vector<Signal>> all_true;
  VarMap<std::vector<Stretch>> stretches;
  /// For each inference of the proof that ends in a reduction, the disjunction that is its condition.
  KeyedVector<InferenceIndex, Tree> conditions;
  /// For each definition that is a conjunction, the disjunction of its negated inputs.
  std::vector<Tree> definition_trees;
};

/// Fills a new strategy, and appends a signal for each fresh variable and each merged literal. The proof must
/// use no scheme.
DecisionLists extract_decision_lists(const CheckedProof& proof, Strategy& strategy);

/// Partial functions: any values outside the `CareSets` still win. The proof must be in LD-Q.
Strategy extract_with_care_sets(const CheckedProof& proof);

}  // namespace qwitness
