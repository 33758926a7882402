#pragma once

#include <cstdint>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/pair_index.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

/// A disjunction of literals: nothing, one literal, or two smaller trees.
enum class Tree : std::uint32_t { Empty = UINT32_MAX };

/// Builds disjunctions as trees that are split on the bits of the variables' positions, so that similar
/// clauses share most of their gates.
class OrTrees {
 public:
  struct Fork {
    Tree low;
    Tree high;
    /// The variables from this one on are in `high`.
    Var split;
    Signal signal;
  };

  explicit OrTrees(const CheckedProof& proof);

  /// The clause has each variable once, and the strategy has a signal for each of its literals.
  Tree build(Literals clause, Strategy& strategy);

  bool is_leaf(Tree tree) const { return static_cast<std::uint32_t>(tree) < first_fork_; }
  static Lit leaf(Tree tree) { return Lit::from_code(static_cast<std::uint32_t>(tree)); }
  const Fork& fork(Tree tree) const { return forks_[static_cast<std::uint32_t>(tree) - first_fork_]; }
  Signal signal(Tree tree, const Strategy& strategy) const;

 private:
  struct Part {
    std::uint32_t position;
    Tree tree;
  };
  /// The literals among 64 neighbouring variables. Successive clauses mostly agree on them.
  struct Word {
    std::uint64_t present = 0;
    std::uint64_t built = 0;
    bool changed = false;
    Tree tree = Tree::Empty;
  };

  Tree join(std::vector<Part>& parts, Strategy& strategy);
  Tree fork_of(Part low, Part high, Strategy& strategy);

  const CheckedProof* proof_;
  std::uint32_t first_fork_;
  std::vector<Fork> forks_;
  PairIndex known_forks_;
  VarMap<Lit> latest_;
  std::vector<Word> words_;
  std::vector<std::uint32_t> touched_words_;
  std::vector<Part> word_parts_;
  std::vector<Part> leaf_parts_;
};

}  // namespace qwitness
