#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/plan.hpp"

namespace qwitness {

/// The functions of a part: the first response whose condition is true sets the outputs, or else the last.
/// The responses are the leaves of a balanced tree of choices, so that the lemmas of each are short.
class ResponseTree {
 public:
  /// There must be a response. All arguments must outlive this.
  ResponseTree(WideAig& graph, const Part& part, std::vector<const Part::Response*> responses);

  /// For each response, the lemma (-condition, holds). It makes the moves of the argument's open entry.
  Hints prove(Level level, Substitution& substitution, Argument& argument);

 private:
  /// The value of an output in a subtree.
  struct Choice {
    Signal value;
    /// The gates that it has of its own, from the bottom up. Unused ones are constant.
    std::array<Signal, 3> gates = {};
  };

  std::size_t leaf_count() const { return any_.size() / 2; }
  /// A node whose right side has no response only passes on its left side.
  bool chooses(std::size_t node) const { return !choices_[2 * node + 1].empty(); }
  Choice create_ite(Signal condition, Signal if_true, Signal if_false);
  /// The signals under which the tree comes to this node, from the bottom up.
  std::vector<Signal> way_to(std::size_t node) const;
  /// The clause: if the tree comes to the node, and a condition below it is true, the part holds.
  std::vector<Signal> claim_of(std::size_t node) const;
  Hint prove_leaf(std::size_t leaf, Level level, std::span<const Hint> moves, Substitution& substitution,
                  Argument& argument);

  WideAig& graph_;
  const Part& part_;
  std::vector<const Part::Response*> responses_;
  /// As in a heap: the root is at 1, and the responses come last. First, whether a condition below is true.
  std::vector<Signal> any_;
  std::vector<std::vector<Choice>> choices_;
};

}  // namespace qwitness
