#include "strategy/decision_lists.hpp"

#include <cassert>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/game.hpp"
#include "strategy/gate_copies.hpp"
#include "strategy/list_builder.hpp"
#include "strategy/merged_literals.hpp"
#include "strategy/or_trees.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

class Extractor {
 public:
  /// Builds care sets too if the strategy has room for them.
  Extractor(const CheckedProof& proof, DecisionLists& result, Strategy& strategy)
      : proof_(proof),
        game_(proof.game()),
        prefix_(game_.formula().prefix),
        result_(result),
        strategy_(strategy),
        aig_(strategy.aig),
        builder_(
            result, strategy, [&](InferenceIndex i) { return proof.inferences()[i].reducible(); },
            [&](InferenceIndex i) { return proof.inferences()[i].condition(); }) {}

  void run() {
    const std::size_t blocks = prefix_.blocks().size();
    const auto definitions = FlatLists<std::size_t>::grouped(blocks + 1, [&](auto emit) {
      for (std::size_t i = 0; i < game_.definitions().size(); ++i) {
        emit(game_.depth(game_.definitions()[i].output.var()) / 2, i);
      }
    });

    for (const std::size_t definition : definitions[0]) build_definition(definition);
    for (std::size_t block = 0; block < blocks; ++block) {
      builder_.build_list(block);
      if (!strategy_.care_sets.empty()) build_care_sets(block);
      for (const Lit merged : builder_.merged_literals(block)) build_phase(merged);
      builder_.build_functions(block);
      for (const std::size_t definition : definitions[block + 1]) build_definition(definition);
    }
  }

 private:
  /// An outer variable of the winner may take any value outside its care set, so only inside can it help to
  /// falsify a condition.
  void build_care_sets(std::size_t block) {
    Signal all_true = always_true;
    const std::span<const InferenceIndex> reductions = builder_.reductions(block);
    for (std::size_t k = 0; k < reductions.size(); ++k) {
      const Inference& reduction = proof_.inferences()[reductions[k]];
      Signal condition = result_.trees.signal(result_.conditions[reductions[k]], strategy_);
      for (const Lit literal : reduction.condition()) {
        if (game_.is_winners(literal.var()))
          condition = aig_.either(condition, ~strategy_.care_sets[literal.var()]);
      }
      const Signal first_false = aig_.both(all_true, ~condition);
      for (const Lit literal : reduction.reducible()) {
        if (prefix_.block_of(literal.var()) != block) continue;
        Signal& care = strategy_.care_sets[literal.var()];
        care = aig_.either(care, first_false);
      }
      result_.all_true[block][k] = all_true = aig_.both(all_true, condition);
    }
  }

  void build_phase(Lit literal) {
    const Merge& merge = proof_.merge(literal);
    MergedLiterals& merged = result_.merged;
    merged.set_phase(literal, aig_.choose(strategy_.signal(merge.pivot), merged.phase_of(merge.in_premise),
                                          merged.phase_of(merge.in_running)));
  }

  void build_definition(std::size_t position) {
    const Gate& gate = game_.definitions()[position];
    Signal output;
    if (gate.kind == Gate::Kind::And) {
      std::vector<Lit> negated;
      for (const Lit literal : gate.inputs) negated.push_back(~literal);
      result_.definition_trees[position] = builder_.trees().build(negated);
      output = ~result_.trees.signal(result_.definition_trees[position], strategy_);
    } else {
      output = build_choice(gate, strategy_);
    }
    strategy_.signals[gate.output.var()] = output ^ gate.output.negative();
  }

  const CheckedProof& proof_;
  const Game& game_;
  const Prefix& prefix_;
  DecisionLists& result_;
  Strategy& strategy_;
  Aig& aig_;
  ListBuilder builder_;
};

/// Their phases are still to be built.
MergedLiterals merged_literals_of(const CheckedProof& proof) {
  std::vector<MergedLiterals::Entry> entries;
  entries.reserve(proof.merges().size());
  for (const Merge& merge : proof.merges()) entries.push_back({merge.var, {}});
  return {var_at(proof.game().size()), std::move(entries)};
}

}  // namespace

DecisionLists::DecisionLists(const CheckedProof& proof, MergedLiterals merged_literals)
    : merged(std::move(merged_literals)),
      trees(index(merged.variables().last)),
      all_true(proof.game().formula().prefix.blocks().size()),
      stretches(proof.game().formula().prefix.size()),
      conditions(proof.inferences().size(), Tree::Empty),
      definition_trees(proof.game().definitions().size(), Tree::Empty) {}

DecisionLists extract_decision_lists(const CheckedProof& proof, Strategy& strategy) {
  assert(strategy.formula == &proof.game().formula() && strategy.winner == proof.game().winner());
  DecisionLists result(proof, merged_literals_of(proof));
  Extractor(proof, result, strategy).run();
  return result;
}

Strategy extract_with_care_sets(const CheckedProof& proof) {
  Strategy strategy(proof.game().formula(), proof.game().winner());
  strategy.care_sets.resize(strategy.signals.size());
  extract_decision_lists(proof, strategy);
  return strategy;
}

}  // namespace qwitness
