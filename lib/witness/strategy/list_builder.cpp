#include "witness/strategy/list_builder.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

ListBuilder::ListBuilder(DecisionLists& lists, Strategy& strategy, const ClauseOf& reducible,
                         ClauseOf condition)
    : lists_(lists),
      strategy_(strategy),
      prefix_(strategy.formula->prefix),
      condition_(std::move(condition)),
      trees_(lists.merged, lists.trees, strategy),
      reductions_(prefix_.blocks().size()),
      merged_literals_(Clauses::grouped(prefix_.blocks().size(), [&](auto emit) {
        for (const Var var : lists.merged.variables())
          emit(prefix_.block_of(lists.merged.variable_of(Lit(var))), Lit(var));
      })) {
  strategy.signals.resize(index(lists.merged.variables().last));
  collect_stretches(reducible);
}

void ListBuilder::collect_stretches(const ClauseOf& reducible) {
  struct OpenStretch {
    Lit literal;
    std::uint32_t last = 0;
  };
  VarMap<OpenStretch> open(prefix_.size());
  const auto close = [&](Var var) {
    if (open[var].literal.exists()) lists_.stretches[var].push_back({open[var].last, open[var].literal, {}});
  };
  for (const InferenceIndex i :
       KeyRange<InferenceIndex>{{}, static_cast<InferenceIndex>(lists_.conditions.size())}) {
    for (const Lit literal : reducible(i)) {
      const Var var = lists_.merged.variable_of(literal);
      std::vector<InferenceIndex>& reductions = reductions_[prefix_.block_of(var)];
      if (reductions.empty() || reductions.back() != i) reductions.push_back(i);
      if (open[var].literal != literal) close(var);
      open[var] = {literal, static_cast<std::uint32_t>(reductions.size() - 1)};
    }
  }
  for (const Var var : prefix_.variables()) close(var);
}

void ListBuilder::build_list(std::size_t block) {
  Signal all_true = always_true;
  lists_.all_true[block].reserve(reductions_[block].size());
  for (const InferenceIndex reduction : reductions_[block]) {
    Tree& tree = lists_.conditions[reduction];
    if (tree == Tree::Empty) tree = trees_.build(condition_(reduction));
    all_true = strategy_.aig.create_and(all_true, lists_.trees.signal(tree, strategy_));
    lists_.all_true[block].push_back(all_true);
  }
}

void ListBuilder::build_functions(std::size_t block) {
  for (const Var var : prefix_.blocks()[block].variables) build_function(var, lists_.all_true[block]);
  for (const Lit merged : merged_literals_[block]) {
    const Signal function = strategy_.signals[lists_.merged.variable_of(merged)];
    strategy_.signals[merged.var()] =
        strategy_.aig.create_ite(lists_.merged.phase_of(merged), function, ~function);
  }
}

/// Goes from the last stretch to the first, since each falls through to the later ones where h is still true
/// at its end. The last stretch needs no test.
void ListBuilder::build_function(Var var, const std::vector<Signal>& all_true) {
  std::vector<DecisionLists::Stretch>& stretches = lists_.stretches[var];
  for (auto stretch = stretches.rbegin(); stretch != stretches.rend(); ++stretch) {
    const Signal value = ~lists_.merged.phase_of(stretch->literal);
    Signal& rest = strategy_.signals[var];
    stretch->rest = rest = stretch == stretches.rbegin()
                               ? value
                               : strategy_.aig.create_ite(all_true[stretch->last], rest, value);
  }
}

}  // namespace qwitness
