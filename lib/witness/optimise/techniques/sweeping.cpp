#include "witness/optimise/techniques/sweeping.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/equivalence_candidates.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/optimise/network/counterexamples.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/network/journal_solver.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/node_set.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {
namespace {

/// A topological order in which each gate may be merged into any node before it.
std::vector<Node> sweeping_order(Network& network, const SweepOptions& options) {
  std::vector<Node> gates = network.sort_gates();
  NodeMap<QuantifierLevel> levels{0};
  levels.insert(levels.end(), options.input_levels.begin(), options.input_levels.end());
  levels.resize(network.node_count());
  for (const Node gate : gates)
    levels[gate] = std::max(levels[network.fanins(gate)[0].node()], levels[network.fanins(gate)[1].node()]);
  NodeSet preferred;
  for (std::size_t i = options.first_preferred_output; i < network.output_count(); ++i)
    network.collect_cone(network.output(i).node(), NodeSet(), preferred);
  std::ranges::stable_sort(gates, {}, [&](Node gate) {
    return std::tuple(!preferred.contains(gate), levels[gate], network.depth(gate));
  });
  return gates;
}

/// The network as it was when the sweep began, numbered in the order of the sweep. It is simulated in place
/// of the network, since merging changes no function.
struct Snapshot {
  Snapshot(const Network& network, const std::vector<Node>& order) : aig(network.input_count()) {
    NodeMap<Signal> copies(network.node_count());
    for (std::uint32_t node = 0; node <= network.input_count(); ++node)
      copies[Node{node}] = Signal(originals.emplace_back(Node{node}));
    for (const Node gate : order) {
      const auto [a, b] = network.fanins(gate);
      copies[gate] = aig.create_placeholder();
      aig.fill_placeholder(copies[gate].node(),
                           {copies[a.node()] ^ a.negative(), copies[b.node()] ^ b.negative()});
      originals.push_back(gate);
    }
  }

  Aig aig;
  NodeMap<Node> originals;
};

class SatSweeping {
 public:
  SatSweeping(Network& network, const SweepOptions& options, WorkBudget& budget)
      : network_(network),
        budget_(budget),
        options_(options),
        snapshot_(network, sweeping_order(network, options)),
        candidates_(snapshot_.aig),
        counterexamples_(network.input_count()) {
    budget.spend(EquivalenceCandidates::first_rounds * simulation_ticks());
  }

  void run() {
    // A gate whose readers have all been merged away may yet be the candidate of a later one. So each counts
    // as an output until the end.
    const std::size_t outputs = network_.output_count();
    for (const Node copy : snapshot_.aig.gates()) network_.add_output(Signal(snapshot_.originals[copy]));
    for (const Node copy : snapshot_.aig.gates()) {
      if (budget_.is_spent()) break;
      try_to_merge(copy);
      // A simulation visits the whole circuit. It waits until the solver has done as much work, which keeps
      // the time linear.
      while (!refuted_.empty() &&
             (counterexamples_.is_full() || budget_.spent() >= last_simulation_ + simulation_ticks()))
        simulate_and_retry();
    }
    while (!refuted_.empty()) simulate_and_retry();
    retire_solver();
    network_.truncate_outputs(outputs);
    network_.remove_unread_gates(Node{});
  }

 private:
  std::uint64_t simulation_ticks() const {
    constexpr std::uint64_t ticks_per_node = 3;
    return ticks_per_node * snapshot_.aig.node_count();
  }

  void simulate_and_retry() {
    candidates_.simulate(counterexamples_.take_words());
    budget_.spend(simulation_ticks());
    last_simulation_ = budget_.spent();
    for (const Node copy : std::exchange(refuted_, {})) {
      if (!budget_.is_spent()) try_to_merge(copy);
    }
  }

  void try_to_merge(Node copy) {
    const Node gate = snapshot_.originals[copy];
    const std::optional<Signal> proposed = candidates_.candidate_for(copy);
    if (!proposed || !network_.is_live_gate(gate)) return;
    const Signal candidate =
        network_.journal().current(Signal(snapshot_.originals[proposed->node()], proposed->negative()));
    // Structural hashing may have merged the two already.
    if (candidate.node() == gate) return;
    switch (compare(Signal(gate), candidate)) {
      case SatSolver::Answer::Unsatisfiable: return merge(gate, candidate);
      case SatSolver::Answer::Unknown: return;
      case SatSolver::Answer::Satisfiable: break;
    }
    counterexamples_.add_model_of(*solver_);
    refuted_.push_back(copy);
  }

  /// Looks for an assignment under which the two differ.
  SatSolver::Answer compare(Signal gate, Signal candidate) {
    // A model assigns all that the solver holds, so it pays to start anew once that is much.
    if (++calls_ > least_calls_per_solver && solver_->variable_count() > most_variables) retire_solver();
    if (!solver_) solver_.emplace(network_.journal(), budget_);
    return solver_->compare(gate, candidate, options_.most_conflicts);
  }

  void merge(Node gate, Signal candidate) {
    const auto last = static_cast<std::uint32_t>(solver_->last_refutation());
    refutations_.insert(refutations_.end(),
                        {TracedSolver::Refutation{last - 1}, TracedSolver::Refutation{last}});
    const std::vector<Journal::Step>& steps = network_.journal().steps();
    const std::size_t first = steps.size();
    network_.replace_by_sat(gate, candidate);
    budget_.allow_more(ticks_earned_by_merge * (steps.size() - first));
    for (std::size_t step = first; step < steps.size(); ++step) solver_->note_replacement(steps[step].gate);
  }

  void retire_solver() {
    if (!refutations_.empty()) network_.add_sat_proof(solver_->prove(std::exchange(refutations_, {})));
    solver_.reset();
    calls_ = 0;
  }

  static constexpr std::size_t least_calls_per_solver = 50;
  static constexpr std::size_t most_variables = 500;

  Network& network_;
  WorkBudget& budget_;
  const SweepOptions& options_;
  Snapshot snapshot_;
  EquivalenceCandidates candidates_;
  Counterexamples counterexamples_;
  /// The gates of the snapshot whose counterexamples wait to be simulated. They may then get other
  /// candidates.
  std::vector<Node> refuted_;
  std::uint64_t last_simulation_ = 0;
  std::optional<JournalSolver> solver_;
  std::size_t calls_ = 0;
  /// Two for each merge that the present solver has shown.
  std::vector<TracedSolver::Refutation> refutations_;
};

}  // namespace

void sweep(Network& network, const SweepOptions& options, WorkBudget& budget) {
  if (network.live_gate_count() > 0 && !budget.is_spent()) SatSweeping(network, options, budget).run();
}

}  // namespace qwitness
