#include "witness/optimise/equivalence_check.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"
#include "witness/optimise/network/journal_solver.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/strategy_network.hpp"
#include "witness/optimise/techniques/sweeping.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Copies another strategy's functions into a network, each without the inputs that it may not read.
class LegalCopy {
 public:
  LegalCopy(const Aig& other, std::span<const QuantifierLevel> input_levels, Network& network)
      : other_(other), network_(network), copies_(other.node_count()) {
    for (std::size_t i = 0; i < input_levels.size(); ++i)
      copies_[Aig::input(i).node()].level = input_levels[i];
    for (const Node gate : other.gates()) {
      const auto [left, right] = other.operands(gate);
      copies_[gate].level = std::max(copies_[left.node()].level, copies_[right.node()].level);
    }
  }

  /// The signal, with the inputs from this quantifier level on set to false. The levels must not fall from
  /// call to call.
  Signal before_level(Signal root, QuantifierLevel level) {
    const auto is_known = [&](Node node) {
      const Copy& copy = copies_[node];
      return copy.made_for == level || copy.level < copy.made_for;
    };
    const auto copy_of = [&](Signal signal) { return copies_[signal.node()].signal ^ signal.negative(); };
    std::vector<Node> path{root.node()};
    while (!path.empty()) {
      const Node node = path.back();
      const auto [left, right] = other_.operands(node);
      if (!other_.is_gate(node)) {
        copies_[node].signal = copies_[node].level < level ? Signal(node) : always_false;
      } else if (!is_known(left.node()) || !is_known(right.node())) {
        path.push_back(is_known(left.node()) ? right.node() : left.node());
        continue;
      } else {
        copies_[node].signal = network_.create_and(copy_of(left), copy_of(right));
      }
      copies_[node].made_for = level;
      path.pop_back();
    }
    return copy_of(root);
  }

 private:
  struct Copy {
    /// That of the node's latest input.
    QuantifierLevel level = 0;
    /// The level of the output for which `signal` was made. If the node is earlier, it serves later ones too.
    QuantifierLevel made_for = 0;
    Signal signal;
  };

  const Aig& other_;
  Network& network_;
  NodeMap<Copy> copies_;
};

/// The network has the earlier functions, and then the other ones, as its outputs.
std::optional<Mismatch> find_mismatch(const Network& network, const std::vector<Var>& variables,
                                      std::uint64_t most_conflicts, WorkBudget& budget) {
  std::optional<Mismatch> mismatch;
  JournalSolver solver(network.journal(), budget);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Signal ours = network.output(i);
    const Signal theirs = network.output(variables.size() + i);
    if (ours == theirs) continue;
    if (!mismatch) mismatch = {variables[i], Mismatch::Kind::Undecided};
    if (budget.is_spent()) break;
    if (solver.compare(ours, theirs, most_conflicts) == SatSolver::Answer::Satisfiable)
      return Mismatch{variables[i], Mismatch::Kind::Differs};
  }
  return mismatch;
}

}  // namespace

std::variant<Witness, Mismatch> adopt_if_equivalent(const Witness& witness, const Strategy& other,
                                                    WorkBudget& budget) {
  StrategyNetwork circuit(witness.strategy);
  Network& network = circuit.network();
  const std::vector<Var> variables = other.winner_variables();
  LegalCopy copy(other.aig, circuit.input_levels(), network);
  for (const Var var : variables)
    network.add_output(copy.before_level(other.signals[var], circuit.input_levels()[index(var)]));
  network.remove_unread_gates(Node{});

  // The user has asked for this very result, so the budget is generous: a minute or so, and more for a large
  // circuit. Each sweep allows ten times the conflicts of the last, so that easy merges come before hard
  // ones.
  constexpr std::uint64_t least_ticks = 20'000'000'000;
  constexpr std::uint64_t ticks_per_gate = 200'000;
  constexpr std::uint64_t first_conflicts = 100;
  constexpr std::uint64_t last_conflicts = 10'000'000;
  budget.allow(least_ticks + ticks_per_gate * network.live_gate_count());
  for (std::uint64_t conflicts = first_conflicts;; conflicts *= 10) {
    sweep(network, {circuit.input_levels(), conflicts, variables.size()}, budget);
    const std::optional<Mismatch> mismatch = find_mismatch(network, variables, conflicts, budget);
    if (!mismatch) break;
    if (mismatch->kind == Mismatch::Kind::Differs || budget.is_spent() || conflicts == last_conflicts)
      return *mismatch;
  }
  network.truncate_outputs(variables.size());
  return std::move(circuit).finish(witness);
}

}  // namespace qwitness
