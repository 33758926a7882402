#include "witness/optimise/dont_cares/care_resubstitution.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "sat/sat_solver.hpp"
#include "witness/optimise/dont_cares/change_checker.hpp"
#include "witness/optimise/dont_cares/game_circuit.hpp"
#include "witness/optimise/dont_cares/simulated_plays.hpp"
#include "witness/optimise/network/node_set.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

/// Goes through the strategy's gates from the deepest to the shallowest, so that a change frees as many as it
/// can. A gate that is replaced stays in the game as a buffer, the conjunction of its replacement and the
/// constant true.
class CareResubstitution {
 public:
  CareResubstitution(const Strategy& strategy, WorkBudget& budget)
      : strategy_(strategy),
        budget_(budget),
        game_(strategy),
        plays_(game_, budget),
        checker_(game_, budget),
        fanouts_(game_.aig.node_count()),
        nodes_(index(game_.first_formula_gate)) {
    const Prefix& prefix = strategy.formula->prefix;
    for (const Var var : prefix.variables()) {
      NodeFacts& facts = nodes_[game_.signals[var].node()];
      if (strategy.has_function(var)) {
        ++facts.references;
        facts.earliest_reader = std::min(facts.earliest_reader, prefix.block_of(var));
      } else {
        facts.latest_input = prefix.block_of(var);
      }
    }
    for (const Node gate : game_.aig.gates()) {
      const auto [left, right] = game_.aig.operands(gate);
      for (const Signal operand : {left, right}) fanouts_[operand.node()].push_back(gate);
      if (!game_.is_in_strategy(gate)) continue;
      for (const Signal operand : {left, right}) ++nodes_[operand.node()].references;
      nodes_[gate].latest_input =
          std::max(nodes_[left.node()].latest_input, nodes_[right.node()].latest_input);
    }
    constexpr std::uint64_t ticks_per_node = 100;
    budget.spend(ticks_per_node * game_.aig.node_count());
  }

  Strategy run() && {
    // Many strategies have no freedom at all. So the search ends once a third of its budget has gained
    // nothing.
    const std::uint64_t patience = budget_.left() / 3;
    std::uint64_t last_gain = budget_.spent();
    for (std::uint32_t node = index(game_.first_formula_gate) - 1; game_.is_in_strategy(Node{node}); --node) {
      if (budget_.is_spent() || budget_.spent() > last_gain + patience) break;
      const Node gate{node};
      if (nodes_[gate].references == 0) continue;
      if (try_to_replace(gate)) last_gain = budget_.spent();
      for (const Signal operand : {game_.aig.operands(gate).left, game_.aig.operands(gate).right}) {
        std::uint32_t& earliest = nodes_[operand.node()].earliest_reader;
        earliest = std::min(earliest, nodes_[gate].earliest_reader);
      }
    }
    Strategy changed(*strategy_.formula, strategy_.winner);
    // `without_helper_gates` takes from this AIG only the functions' cones, and folds the buffers away.
    changed.aig = std::move(game_.aig);
    changed.signals = game_.signals;
    return without_helper_gates(changed);
  }

 private:
  static constexpr std::uint32_t no_block = UINT32_MAX;

  /// For a node of the strategy.
  struct NodeFacts {
    /// By the strategy's gates and outputs.
    std::uint32_t references = 0;
    /// The quantifier block of the latest input that it reads. An input that is not the opponent's has none.
    std::uint32_t latest_input = no_block;
    /// The block of the earliest output that reads it. It is final once the pass has reached the node.
    std::uint32_t earliest_reader = no_block;
  };

  bool is_live(Node node) const { return !game_.is_in_strategy(node) || nodes_[node].references > 0; }

  void collect_fanout(Node root) {
    seen_.clear();
    seen_.insert(root);
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      const Node node = seen_.nodes()[i];
      for (const Node gate : fanouts_[node]) {
        // The list may have gates that have been changed since.
        const auto [left, right] = game_.aig.operands(gate);
        if ((left.node() == node || right.node() == node) && is_live(gate)) seen_.insert(gate);
      }
    }
    fanout_ = seen_.nodes();
    std::ranges::sort(fanout_);
    constexpr std::uint64_t ticks_per_gate = 20;
    budget_.spend(ticks_per_gate * fanout_.size());
  }

  /// The signals that may replace the gate as far as the simulated plays tell, with the likeliest last.
  std::vector<Signal> candidates_for(Node gate) {
    std::vector<Signal> candidates{always_false, always_true};
    for (const Node node : KeyRange<Node>{Node{1}, gate}) {
      if (is_live(node) && nodes_[node].latest_input < nodes_[gate].earliest_reader)
        candidates.insert(candidates.end(), {Signal(node), ~Signal(node)});
    }
    for (std::size_t batch = 0; batch < SimulatedPlays::batch_count && !candidates.empty(); ++batch)
      plays_.keep_agreeing(fanout_, batch, candidates);
    // Constants come first, then the gate's operands, and then the signals that seldom differ from it.
    std::vector<std::pair<unsigned, Signal>> ranked;
    for (const Signal signal : candidates) {
      const bool is_operand =
          signal == game_.aig.operands(gate).left || signal == game_.aig.operands(gate).right;
      ranked.emplace_back(signal.is_constant() ? 0
                          : is_operand         ? 1
                                               : 2 + plays_.distance(Signal(gate), signal),
                          signal);
    }
    std::ranges::sort(ranked, std::greater());
    std::ranges::transform(ranked, candidates.begin(), [](const auto& entry) { return entry.second; });
    constexpr std::uint64_t ticks_per_candidate = 30;
    budget_.spend(index(gate) + ticks_per_candidate * ranked.size());
    return candidates;
  }

  enum class Counting : std::uint8_t { Dereference, Reference };

  /// Takes away the references that the gate makes, or gives them back, down to the gates that others read
  /// too. Returns the size of that cone, the gate's MFFC.
  std::size_t count_references(Node root, Counting counting) {
    std::size_t gates = 0;
    for (std::vector<Node> pending{root}; !pending.empty(); ++gates) {
      const auto [left, right] = game_.aig.operands(pending.back());
      pending.pop_back();
      for (const Signal operand : {left, right}) {
        std::uint32_t& references = nodes_[operand.node()].references;
        const std::uint32_t others = counting == Counting::Reference ? references++ : --references;
        if (others == 0 && game_.is_in_strategy(operand.node())) pending.push_back(operand.node());
      }
    }
    budget_.spend(4 * gates);
    return gates;
  }

  bool try_to_replace(Node gate) {
    collect_fanout(gate);
    std::vector<Signal> candidates = candidates_for(gate);
    const std::size_t mffc_size = count_references(gate, Counting::Dereference);
    count_references(gate, Counting::Reference);
    // The more gates a change would free, the more calls of the solver it is worth.
    constexpr std::size_t least_calls = 3;
    for (std::size_t calls = least_calls + 2 * std::bit_width(mffc_size); calls > 0 && !candidates.empty();
         --calls) {
      const Signal candidate = candidates.back();
      candidates.pop_back();
      switch (checker_.find_lost_play(fanout_, candidate)) {
        case SatSolver::Answer::Unknown: return false;
        case SatSolver::Answer::Unsatisfiable: replace(gate, candidate); return true;
        case SatSolver::Answer::Satisfiable:
          plays_.keep_agreeing(fanout_, plays_.add_model_of(checker_.solver()), candidates);
      }
    }
    return false;
  }

  void replace(Node gate, Signal replacement) {
    ++nodes_[replacement.node()].references;
    count_references(gate, Counting::Dereference);
    game_.aig.fill_placeholder(gate, {replacement, always_true});
    fanouts_[replacement.node()].push_back(gate);
    checker_.accept(fanout_);
    plays_.update(fanout_);
  }

  const Strategy& strategy_;
  WorkBudget& budget_;
  GameCircuit game_;
  SimulatedPlays plays_;
  ChangeChecker checker_;
  NodeMap<std::vector<Node>> fanouts_;
  NodeMap<NodeFacts> nodes_;
  /// The gate at hand and its transitive fanout, in rising order.
  std::vector<Node> fanout_;
  NodeSet seen_;
};

}  // namespace

Strategy resubstitute_within_care_sets(const Strategy& strategy, WorkBudget& budget) {
  return CareResubstitution(strategy, budget).run();
}

}  // namespace qwitness
