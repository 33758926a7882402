#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

/// Builds the gates of `DecisionLists`, for whichever clauses the caller reduces. A universal reduction
/// splits its clause into the *reducible* literals and the *condition*, which is the rest. The list of a
/// block has an entry for each reduction of one of its literals: the gate g_k of the condition, and h_k =
/// h_(k-1) & g_k. The first entry whose condition is false falsifies its reducible literals. Successive
/// entries that give a variable the same value, or none, are one *stretch* of its function.
///
/// The blocks must be built from the outside in, so that a condition can read the functions of outer
/// variables. Between the calls, the caller gives a signal to each further literal that it brings in.
class ListBuilder {
 public:
  using ClauseOf = std::function<Literals(InferenceIndex)>;

  /// `reducible` is empty for an inference that reduces nothing.
  ListBuilder(DecisionLists& lists, Strategy& strategy, const ClauseOf& reducible, ClauseOf condition);

  /// The reductions that remove a literal of the block.
  std::span<const InferenceIndex> reductions(std::size_t block) const { return reductions_[block]; }
  Literals merged_literals(std::size_t block) const { return merged_literals_[block]; }
  OrTreeBuilder& trees() { return trees_; }

  /// The gates g_k and h_k.
  void build_list(std::size_t block);
  /// The functions of the block's variables, and the signals of its merged literals. A merged literal is its
  /// variable in the sign that its phase function gives. The block's list and those phases must be built.
  void build_functions(std::size_t block);

 private:
  void collect_stretches(const ClauseOf& reducible);
  void build_function(Var var, const std::vector<Signal>& all_true);

  DecisionLists& lists_;
  Strategy& strategy_;
  const Prefix& prefix_;
  ClauseOf condition_;
  OrTreeBuilder trees_;
  std::vector<std::vector<InferenceIndex>> reductions_;
  Clauses merged_literals_;
};

}  // namespace qwitness
