#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/pair_index.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/merged_literals.hpp"

namespace qwitness {

/// A disjunction of literals: nothing, one literal, or two smaller trees.
enum class Tree : std::uint32_t { Empty = UINT32_MAX };

/// The shapes of the disjunctions in a circuit. The RUP proof that the circuit wins must name their gates one
/// by one, and cannot read them off the AIG, where hashing and constants merge gates.
class OrTrees {
 public:
  struct Fork {
    Tree low;
    Tree high;
    /// The variables from this one on are in `high`.
    Var split;
    Signal signal;
  };

  /// A leaf is the code of its literal, and the forks are numbered past those.
  explicit OrTrees(std::size_t variables) : first_fork_(static_cast<std::uint32_t>(2 * variables)) {}

  bool is_leaf(Tree tree) const { return static_cast<std::uint32_t>(tree) < first_fork_; }
  static Lit leaf(Tree tree) { return Lit::from_code(static_cast<std::uint32_t>(tree)); }
  const Fork& fork(Tree tree) const { return forks_[static_cast<std::uint32_t>(tree) - first_fork_]; }
  Signal signal(Tree tree, const Strategy& strategy) const;

 private:
  friend class OrTreeBuilder;

  std::uint32_t first_fork_;
  std::vector<Fork> forks_;
};

/// Builds the disjunction of a clause so that similar clauses share most of their gates. A merged literal of
/// long-distance resolution stands at the position of the variable that it merges.
///
/// A tree is split on the highest bit in which the positions of its variables differ. So its shape depends on
/// its literals alone, and two clauses that agree on an aligned range of variables have the same subtree for
/// it. This is a Patricia tree with hash consing.
class OrTreeBuilder {
 public:
  OrTreeBuilder(const MergedLiterals& merged, OrTrees& trees, Strategy& strategy);

  /// The clause has each variable once, and the strategy has a signal for each of its literals.
  Tree build(Literals clause);

 private:
  /// A subtree, with the position of its first variable.
  struct Part {
    std::uint32_t position;
    Tree tree;
  };
  /// The literals among 64 neighbouring variables. Successive clauses mostly agree on them, so the subtree of
  /// the last clause is kept.
  struct Word {
    /// The variables that the current clause has, and those that `tree` has.
    std::uint64_t present = 0;
    std::uint64_t built = 0;
    /// One of them has another literal than before.
    bool changed = false;
    Tree tree = Tree::Empty;
  };

  /// The tree over subtrees that are sorted by position. It uses `parts` as scratch space.
  Tree join(std::vector<Part>& parts);
  Tree fork_of(Part low, Part high);

  const MergedLiterals& merged_;
  OrTrees& trees_;
  Strategy& strategy_;
  PairIndex known_forks_;
  /// The literal that each variable had in the last clause with it.
  VarMap<Lit> latest_;
  std::vector<Word> words_;
  std::vector<std::uint32_t> touched_words_;
  std::vector<Part> word_parts_;
  std::vector<Part> leaf_parts_;
};

}  // namespace qwitness
