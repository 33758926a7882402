#include "witness/strategy/decision_lists.hpp"

#include <cassert>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/care_sets.hpp"
#include "witness/strategy/gate_copies.hpp"
#include "witness/strategy/list_builder.hpp"
#include "witness/strategy/merged_literals.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {
namespace {

/// Builds the blocks from the outermost inward. The definitions of a proof with extension variables come
/// between the blocks, each as soon as the variables that it reads have their signals.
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
    // Group b has the definitions that stand right before block b, since `Game::depth` gives those 2b.
    const auto definitions = FlatLists<std::size_t>::grouped(blocks + 1, [&](auto emit) {
      for (std::size_t i = 0; i < game_.definitions().size(); ++i) {
        emit(game_.depth(game_.definitions()[i].output.var()) / 2, i);
      }
    });

    std::optional<CareSets> care_sets;
    if (!strategy_.care_sets.empty()) care_sets.emplace(proof_, result_, strategy_);

    for (const std::size_t definition : definitions[0]) build_definition(definition);
    for (std::size_t block = 0; block < blocks; ++block) {
      builder_.build_list(block);
      if (care_sets) care_sets->build(block, builder_.reductions(block));
      for (const Lit merged : builder_.merged_literals(block)) build_phase(merged);
      builder_.build_functions(block);
      for (const std::size_t definition : definitions[block + 1]) build_definition(definition);
    }
  }

 private:
  void build_phase(Lit literal) {
    const Merge& merge = proof_.merge(literal);
    MergedLiterals& merged = result_.merged;
    merged.set_phase(literal,
                     aig_.create_ite(strategy_.signal(merge.pivot), merged.phase_of(merge.in_premise),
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
      output = build_xor_or_ite(gate, strategy_);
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

/// The proof's merged literals, whose phases are still to be built.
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
