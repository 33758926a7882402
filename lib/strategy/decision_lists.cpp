#include "strategy/decision_lists.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/game.hpp"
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
        trees_(proof, result.trees, strategy),
        reductions_(prefix_.blocks().size()) {
    strategy.signals.resize(proof.variable_count());
  }

  /// Builds from the outside in, so that a condition can read the functions of outer variables.
  void run() {
    collect_stretches();
    const std::size_t blocks = prefix_.blocks().size();
    const auto merges = FlatLists<std::size_t>::grouped(blocks, [&](auto emit) {
      for (std::size_t i = 0; i < proof_.merges().size(); ++i)
        emit(prefix_.block_of(proof_.merges()[i].var), i);
    });
    const auto definitions = FlatLists<std::size_t>::grouped(blocks + 1, [&](auto emit) {
      for (std::size_t i = 0; i < game_.definitions().size(); ++i) {
        emit(game_.depth(game_.definitions()[i].output.var()) / 2, i);
      }
    });

    for (const std::size_t definition : definitions[0]) build_definition(definition);
    for (std::size_t block = 0; block < blocks; ++block) {
      build_list(block);
      if (!strategy_.care_sets.empty()) build_care_sets(block);
      for (const std::size_t merge : merges[block]) build_phase(merge);
      for (const Var var : prefix_.blocks()[block].variables) build_function(var, result_.all_true[block]);
      for (const std::size_t merge : merges[block]) build_merged_literal(merge);
      for (const std::size_t definition : definitions[block + 1]) build_definition(definition);
    }
  }

 private:
  void collect_stretches() {
    struct OpenStretch {
      Lit literal;
      std::uint32_t last = 0;
    };
    VarMap<OpenStretch> open(prefix_.size());
    const auto close = [&](Var var) {
      if (open[var].literal.exists())
        result_.stretches[var].push_back({open[var].last, open[var].literal, {}});
    };
    for (const InferenceIndex i : proof_.indices()) {
      for (const Lit literal : proof_.inferences()[i].reducible()) {
        const Var var = proof_.variable_of(literal);
        std::vector<InferenceIndex>& reductions = reductions_[prefix_.block_of(var)];
        if (reductions.empty() || reductions.back() != i) reductions.push_back(i);
        if (open[var].literal != literal) close(var);
        open[var] = {literal, static_cast<std::uint32_t>(reductions.size() - 1)};
      }
    }
    for (const Var var : prefix_.variables()) close(var);
  }

  void build_list(std::size_t block) {
    Signal all_true = always_true;
    result_.all_true[block].reserve(reductions_[block].size());
    for (const InferenceIndex reduction : reductions_[block]) {
      Tree& tree = result_.conditions[reduction];
      if (tree == Tree::Empty) tree = trees_.build(proof_.inferences()[reduction].condition());
      all_true = aig_.both(all_true, result_.trees.signal(tree, strategy_));
      result_.all_true[block].push_back(all_true);
    }
  }

  /// An outer variable of the winner may take any value outside its care set, so only inside can it help to
  /// falsify a condition.
  void build_care_sets(std::size_t block) {
    Signal all_true = always_true;
    for (std::size_t k = 0; k < reductions_[block].size(); ++k) {
      const Inference& reduction = proof_.inferences()[reductions_[block][k]];
      Signal condition = result_.trees.signal(result_.conditions[reductions_[block][k]], strategy_);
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

  /// The value of its variable under which the literal is true.
  Signal phase(Lit literal) const {
    return proof_.is_merged(literal) ? result_.phases[proof_.merge_position(literal)]
                                     : always_true ^ literal.negative();
  }

  void build_phase(std::size_t position) {
    const Merge& merge = proof_.merges()[position];
    result_.phases[position] =
        aig_.choose(strategy_.signal(merge.pivot), phase(merge.in_premise), phase(merge.in_running));
  }

  /// From the last stretch to the first, since each falls through to the later ones.
  void build_function(Var var, const std::vector<Signal>& all_true) {
    std::vector<DecisionLists::Stretch>& stretches = result_.stretches[var];
    for (auto stretch = stretches.rbegin(); stretch != stretches.rend(); ++stretch) {
      const Signal value = ~phase(stretch->literal);
      Signal& rest = strategy_.signals[var];
      stretch->rest = rest =
          stretch == stretches.rbegin() ? value : aig_.choose(all_true[stretch->last], rest, value);
    }
  }

  void build_merged_literal(std::size_t position) {
    const Signal function = strategy_.signals[proof_.merges()[position].var];
    strategy_.signals[var_at(game_.size() + position)] =
        aig_.choose(result_.phases[position], function, ~function);
  }

  void build_definition(std::size_t position) {
    const Gate& gate = game_.definitions()[position];
    const auto input = [&](std::size_t i) { return strategy_.signal(gate.inputs[i]); };
    Signal output;
    if (gate.kind == Gate::Kind::And) {
      std::vector<Lit> negated;
      for (const Lit literal : gate.inputs) negated.push_back(~literal);
      result_.definition_trees[position] = trees_.build(negated);
      output = ~result_.trees.signal(result_.definition_trees[position], strategy_);
    } else if (gate.kind == Gate::Kind::Xor) {
      output = aig_.choose(input(0), ~input(1), input(1));
    } else {
      output = aig_.choose(input(0), input(1), input(2));
    }
    strategy_.signals[gate.output.var()] = output ^ gate.output.negative();
  }

  const CheckedProof& proof_;
  const Game& game_;
  const Prefix& prefix_;
  DecisionLists& result_;
  Strategy& strategy_;
  Aig& aig_;
  OrTreeBuilder trees_;
  /// For each block, the reductions that remove one of its literals.
  std::vector<std::vector<InferenceIndex>> reductions_;
};

}  // namespace

DecisionLists::DecisionLists(const CheckedProof& proof)
    : trees(proof.variable_count()),
      all_true(proof.game().formula().prefix.blocks().size()),
      stretches(proof.game().formula().prefix.size()),
      conditions(proof.inferences().size(), Tree::Empty),
      phases(proof.merges().size()),
      definition_trees(proof.game().definitions().size(), Tree::Empty) {}

DecisionLists extract_decision_lists(const CheckedProof& proof, Strategy& strategy) {
  assert(strategy.formula == &proof.game().formula() && strategy.winner == proof.game().winner());
  DecisionLists result(proof);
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
