#pragma once

#include <cstdint>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "strategy/or_trees.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

/// A strategy by the method of Balabanov and Jiang, with the parts that its RUP proof speaks of.
///
/// The winner finds the first reduction whose condition g_k is false, and falsifies the literals that it
/// removes. There is one list per block, with h_k = g_1 & ... & g_k. A variable is free at the reductions
/// that do not mention it, so neighbouring entries of equal value join into a run. With run j ending at b_j,
///
///     u = !h(b_1) ? v_1 : !h(b_2) ? v_2 : ... : v_last
///
/// A merged literal of u stands for u <-> phase (Peitl 2019, 6.3).
struct DecisionLists {
  struct List {
    std::vector<InferenceIndex> reductions;
    /// h_k for each of them.
    std::vector<Signal> all_true;
  };
  struct Run {
    /// The position in the block's list of the run's last entry.
    std::uint32_t last;
    /// The literal to falsify.
    Lit literal;
    /// The function from this run on.
    Signal rest;
  };

  explicit DecisionLists(const CheckedProof& proof);

  /// Has a signal for each definition and each merged literal too.
  Strategy strategy;
  OrTrees trees;
  /// Per block of the prefix.
  std::vector<List> lists;
  VarMap<std::vector<Run>> runs;
  KeyedVector<InferenceIndex, Tree> conditions;
  /// Per merge.
  std::vector<Signal> phases;
  /// Per definition that is a conjunction: the disjunction of its negated inputs.
  std::vector<Tree> definition_trees;
};

/// The proof must use no scheme.
DecisionLists extract_decision_lists(const CheckedProof& proof);

/// Partial functions (Van Gelder): any values outside the care sets still win. The proof must be plain
/// Q-resolution.
Strategy extract_with_care_sets(const CheckedProof& proof);

}  // namespace qwitness
