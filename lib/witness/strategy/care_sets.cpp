#include "witness/strategy/care_sets.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"

namespace qwitness {

CareSets::CareSets(const CheckedProof& proof, DecisionLists& lists, Strategy& strategy)
    : proof_(proof), lists_(lists), strategy_(strategy), is_followed_(proof.game().size()) {
  for (const Merge& merge : proof.merges()) is_followed_[merge.var] = 1;
  if (!proof.merges().empty()) follow_needs();
}

void CareSets::follow_needs() {
  // A variable that the chain's clause lacks is needed nowhere.
  VarMap<Signal> running(proof_.game().size(), always_false);
  std::vector<Var> touched;
  for (const Inference& inference : proof_.inferences()) {
    stopping_point();
    // The first premise is taken in like any other, by a step that has no pivot.
    if (!inference.is_axiom())
      resolve_needs({inference.first_premise(), /*pivot=*/Lit(), /*merges=*/0}, touched, running);
    for (const Resolution& resolution : inference.resolutions()) resolve_needs(resolution, touched, running);
    for (const Lit literal : inference.literals()) {
      const Var var = proof_.variable_of(literal);
      needs_.push(inference.is_axiom() || is_followed_[var] == 0 ? always_true : running[var]);
    }
    needs_.close();
    for (const Var var : touched) running[var] = always_false;
    touched.clear();
  }
}

void CareSets::resolve_needs(const Resolution& resolution, std::vector<Var>& touched,
                             VarMap<Signal>& running) {
  Aig& aig = strategy_.aig;
  const Game& game = proof_.game();
  // Where the premise that holds this literal of the pivot is the one that counts for the variable.
  const auto counts = [&](Lit pivot, Var var) {
    const bool chooses = resolution.pivot.exists() && game.depth(pivot.var()) < game.depth(var);
    return chooses ? ~strategy_.signal(pivot) : always_true;
  };
  for (const Var var : touched) running[var] = aig.create_and(running[var], counts(resolution.pivot, var));
  const Literals premise = proof_.inferences()[resolution.premise].conclusion();
  for (std::size_t i = 0; i < premise.size(); ++i) {
    const Var var = proof_.variable_of(premise[i]);
    if (is_followed_[var] == 0) continue;
    if (running[var] == always_false) touched.push_back(var);
    running[var] = aig.create_or(running[var],
                                 aig.create_and(need(resolution.premise, i), counts(~resolution.pivot, var)));
  }
}

Signal CareSets::condition_of(InferenceIndex reduction) {
  Aig& aig = strategy_.aig;
  const Literals literals = proof_.inferences()[reduction].condition();
  // The decision list has built the plain disjunction already. It can be reused unless the condition has a
  // followed variable, whose literal might be true without being needed.
  const bool has_tree =
      std::ranges::none_of(literals, [&](Lit l) { return is_followed_[proof_.variable_of(l)] != 0; });
  Signal condition = has_tree ? lists_.trees.signal(lists_.conditions[reduction], strategy_) : always_false;
  for (std::size_t i = 0; i < literals.size(); ++i) {
    const Var var = proof_.variable_of(literals[i]);
    // The tree has the literal itself already, so only its lying outside the care set is left to add.
    Signal may_hold = has_tree ? always_false : strategy_.signal(literals[i]);
    if (proof_.game().is_winners(var))
      may_hold = aig.create_and(need(reduction, i), aig.create_or(may_hold, ~strategy_.care_sets[var]));
    condition = aig.create_or(condition, may_hold);
  }
  return condition;
}

void CareSets::build(std::size_t block, std::span<const InferenceIndex> reductions) {
  Aig& aig = strategy_.aig;
  Signal all_true = always_true;
  for (std::size_t k = 0; k < reductions.size(); ++k) {
    const Signal condition = condition_of(reductions[k]);
    const Signal first_false = aig.create_and(all_true, ~condition);
    const Inference& reduction = proof_.inferences()[reductions[k]];
    for (std::size_t i = reduction.condition().size(); i < reduction.literals().size(); ++i) {
      const Var var = proof_.variable_of(reduction.literals()[i]);
      if (strategy_.formula->prefix.block_of(var) != block) continue;
      Signal& care = strategy_.care_sets[var];
      care = aig.create_or(care, aig.create_and(first_false, need(reductions[k], i)));
    }
    lists_.all_true[block][k] = all_true = aig.create_and(all_true, condition);
  }
}

}  // namespace qwitness
