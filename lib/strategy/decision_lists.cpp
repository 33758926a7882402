#include "strategy/decision_lists.hpp"

#include <cstddef>
#include <cstdint>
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
#include "strategy/or_trees.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {
namespace {

class Extractor {
 public:
  Extractor(const CheckedProof& proof, DecisionLists& result)
      : proof_(proof),
        game_(proof.game()),
        prefix_(game_.formula().prefix),
        result_(result),
        strategy_(result.strategy),
        aig_(strategy_.aig) {}

  /// Builds from the outside in, so that a condition can read the functions of outer variables.
  void run(bool care_sets) {
    collect_runs();
    const std::size_t blocks = prefix_.blocks().size();
    const auto merges = FlatLists<std::size_t>::grouped(blocks, [&](auto emit) {
      for (std::size_t i = 0; i < proof_.merges().size(); ++i)
        emit(prefix_.block_of(proof_.merges()[i].var), i);
    });
    const auto definitions = FlatLists<std::size_t>::grouped(blocks + 1, [&](auto emit) {
      for (std::size_t i = 0; i < game_.definitions().size(); ++i) {
        emit(game_.level(game_.definitions()[i].output.var()) / 2, i);
      }
    });
    if (care_sets) strategy_.care_sets.resize(prefix_.size());

    for (const std::size_t definition : definitions[0]) build_definition(definition);
    for (std::size_t block = 0; block < blocks; ++block) {
      DecisionLists::List& list = result_.lists[block];
      care_sets ? build_list_with_care_sets(list) : build_list(list);
      for (const std::size_t merge : merges[block]) build_phase(merge);
      for (const Var var : prefix_.blocks()[block].variables) build_function(var, list);
      for (const std::size_t merge : merges[block]) build_merged_literal(merge);
      for (const std::size_t definition : definitions[block + 1]) build_definition(definition);
    }
  }

 private:
  void collect_runs() {
    struct OpenRun {
      Lit literal;
      std::uint32_t last = 0;
    };
    VarMap<OpenRun> open(prefix_.size());
    const auto close = [&](Var var) {
      if (open[var].literal.exists()) result_.runs[var].push_back({open[var].last, open[var].literal, {}});
    };
    for (InferenceIndex i{0}; index(i) < proof_.inferences().size(); i = InferenceIndex{index(i) + 1}) {
      for (const Lit literal : proof_.inferences()[i].reducible()) {
        const Var var = proof_.variable_of(literal);
        std::vector<InferenceIndex>& reductions = result_.lists[prefix_.block_of(var)].reductions;
        if (reductions.empty() || reductions.back() != i) reductions.push_back(i);
        if (open[var].literal != literal) close(var);
        open[var] = {literal, static_cast<std::uint32_t>(reductions.size() - 1)};
      }
    }
    for (const Var var : prefix_.variables()) close(var);
  }

  void build_list(DecisionLists::List& list) {
    Signal all_true = Signal::constant(true);
    for (const InferenceIndex reduction : list.reductions) {
      Tree& tree = result_.conditions[reduction];
      if (tree == Tree::Empty)
        tree = result_.trees.build(proof_.inferences()[reduction].condition(), strategy_);
      all_true = aig_.both(all_true, result_.trees.signal(tree, strategy_));
      list.all_true.push_back(all_true);
    }
  }

  /// An outer variable of the winner may take any value outside its care set, so only inside can it help to
  /// falsify a condition.
  void build_list_with_care_sets(DecisionLists::List& list) {
    build_list(list);
    Signal all_true = Signal::constant(true);
    for (std::size_t k = 0; k < list.reductions.size(); ++k) {
      const Inference& reduction = proof_.inferences()[list.reductions[k]];
      Signal condition = result_.trees.signal(result_.conditions[list.reductions[k]], strategy_);
      for (const Lit literal : reduction.condition()) {
        if (game_.is_winners(literal.var()))
          condition = aig_.either(condition, ~strategy_.care_sets[literal.var()]);
      }
      const Signal first_false = aig_.both(all_true, ~condition);
      for (const Lit literal : reduction.reducible()) {
        if (&result_.lists[prefix_.block_of(literal.var())] != &list) continue;
        Signal& care = strategy_.care_sets[literal.var()];
        care = aig_.either(care, first_false);
      }
      list.all_true[k] = all_true = aig_.both(all_true, condition);
    }
  }

  Signal phase(Lit literal) const {
    return proof_.is_merged(literal) ? result_.phases[proof_.merge_position(literal)]
                                     : Signal::constant(!literal.negative());
  }

  void build_phase(std::size_t position) {
    const Merge& merge = proof_.merges()[position];
    result_.phases[position] =
        aig_.choose(strategy_.signal(merge.pivot), phase(merge.in_premise), phase(merge.in_running));
  }

  void build_function(Var var, const DecisionLists::List& list) {
    std::vector<DecisionLists::Run>& runs = result_.runs[var];
    for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
      const Signal value = ~phase(run->literal);
      Signal& rest = strategy_.signals[var];
      run->rest = rest = run == runs.rbegin() ? value : aig_.choose(list.all_true[run->last], rest, value);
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
      result_.definition_trees[position] = result_.trees.build(negated, strategy_);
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
};

}  // namespace

DecisionLists::DecisionLists(const CheckedProof& proof)
    : strategy(proof.game().formula().prefix, proof.game().winner()),
      trees(proof),
      lists(proof.game().formula().prefix.blocks().size()),
      runs(proof.game().formula().prefix.size()),
      conditions(proof.inferences().size(), Tree::Empty),
      phases(proof.merges().size()),
      definition_trees(proof.game().definitions().size(), Tree::Empty) {
  strategy.signals.resize(proof.variable_count());
}

DecisionLists extract_decision_lists(const CheckedProof& proof) {
  DecisionLists result(proof);
  Extractor(proof, result).run(false);
  return result;
}

Strategy extract_with_care_sets(const CheckedProof& proof) {
  DecisionLists result(proof);
  Extractor(proof, result).run(true);
  return std::move(result.strategy);
}

}  // namespace qwitness
