#include "witness/strategy/or_trees.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/merged_literals.hpp"

namespace qwitness {

Signal OrTrees::signal(Tree tree, const Strategy& strategy) const {
  if (tree == Tree::Empty) return always_false;
  return is_leaf(tree) ? strategy.signal(leaf(tree)) : fork(tree).signal;
}

OrTreeBuilder::OrTreeBuilder(const MergedLiterals& merged, OrTrees& trees, Strategy& strategy)
    : merged_(merged),
      trees_(trees),
      strategy_(strategy),
      latest_(index(merged.first())),
      words_(index(merged.first()) / 64 + 1) {}

Tree OrTreeBuilder::build(Literals clause) {
  touched_words_.clear();
  for (const Lit literal : clause) {
    const Var var = merged_.variable_of(literal);
    Word& word = words_[index(var) / 64];
    if (word.present == 0) touched_words_.push_back(index(var) / 64);
    word.present |= std::uint64_t{1} << (index(var) % 64);
    word.changed |= std::exchange(latest_[var], literal) != literal;
  }
  std::ranges::sort(touched_words_);
  word_parts_.clear();
  for (const std::uint32_t number : touched_words_) {
    Word& word = words_[number];
    if (word.changed || word.present != word.built) {
      leaf_parts_.clear();
      for (std::uint64_t bits = word.present; bits != 0; bits &= bits - 1) {
        const std::uint32_t position = 64 * number + static_cast<std::uint32_t>(std::countr_zero(bits));
        leaf_parts_.push_back({position, Tree{index(latest_[Var{position}])}});
      }
      word.tree = join(leaf_parts_);
    }
    word = {.built = word.present, .tree = word.tree};
    word_parts_.push_back({64 * number, word.tree});
  }
  return join(word_parts_);
}

Tree OrTreeBuilder::join(std::vector<Part>& parts) {
  // The front of `parts` is a stack. Two neighbours are joined as soon as their positions share more leading
  // bits than the second does with the next part.
  std::size_t height = 0;
  const auto join_top = [&] {
    parts[height - 2].tree = fork_of(parts[height - 2], parts[height - 1]);
    --height;
  };
  for (const Part part : parts) {
    while (height > 1 && (parts[height - 2].position ^ parts[height - 1].position) <
                             (parts[height - 1].position ^ part.position)) {
      join_top();
    }
    parts[height++] = part;
  }
  while (height > 1) join_top();
  return height == 0 ? Tree::Empty : parts.front().tree;
}

Tree OrTreeBuilder::fork_of(Part low, Part high) {
  const auto fresh = static_cast<std::uint32_t>(trees_.forks_.size());
  const std::uint32_t position =
      known_forks_.insert(static_cast<std::uint32_t>(low.tree), static_cast<std::uint32_t>(high.tree), fresh);
  if (position == fresh) {
    limits::require(fresh, limits::count, "gates");
    const Signal any =
        strategy_.aig.create_or(trees_.signal(low.tree, strategy_), trees_.signal(high.tree, strategy_));
    trees_.forks_.push_back({low.tree, high.tree, Var{high.position}, any});
  }
  return Tree{trees_.first_fork_ + position};
}

}  // namespace qwitness
