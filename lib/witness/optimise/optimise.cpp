#include "witness/optimise/optimise.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "witness/derivation/derivation.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/strategy_network.hpp"
#include "witness/optimise/techniques/balancing.hpp"
#include "witness/optimise/techniques/resubstitution.hpp"
#include "witness/optimise/techniques/rewriting.hpp"
#include "witness/optimise/techniques/rewriting_library.hpp"
#include "witness/optimise/techniques/sweeping.hpp"
#include "witness/recording.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// How much work each part of the script gets. A million ticks take about 3 ms.
struct Effort {
  Allowance sweep;
  std::uint64_t conflicts_per_candidate;
  /// For each pass of a local technique. One over a whole circuit takes about 2500 ticks per gate.
  Allowance pass;
  /// For all parts together.
  Allowance total;
  /// In the library of rewriting.
  std::size_t circuits_per_class;
  /// The relative growth in gates that a relative fall in depth is worth. At 0.1, half the depth may cost 5%.
  double price_of_depth;
};

/// With this, optimising takes about half as long as the other stages of a call, in total over the corpus.
constexpr Effort fast_effort{.sweep = {8'000'000, 1000},
                             .conflicts_per_candidate = 30,
                             .pass = {20'000'000, 2000},
                             .total = {30'000'000, 3500},
                             .circuits_per_class = 8,
                             .price_of_depth = 0.1};
constexpr Effort interim_effort{.sweep = {60'000'000, 8000},
                                .conflicts_per_candidate = 200,
                                .pass = {60'000'000, 5000},
                                .total = {250'000'000, 30'000},
                                .circuits_per_class = 24,
                                .price_of_depth = 0.04};
constexpr Effort thorough_effort{.sweep = {100'000'000, 20'000},
                                 .conflicts_per_candidate = 300,
                                 .pass = {100'000'000, 10'000},
                                 .total = {600'000'000, 100'000},
                                 .circuits_per_class = 24,
                                 .price_of_depth = 0.04};

const Effort& effort_of(OptimiserScript script) {
  if (script == OptimiserScript::Fast) return fast_effort;
  return script == OptimiserScript::Interim ? interim_effort : thorough_effort;
}

/// The order of the techniques.
class Passes {
 public:
  /// No local technique makes the circuit deeper than `depth_limit`.
  Passes(StrategyNetwork& circuit, const Effort& effort, std::uint32_t depth_limit, WorkBudget& budget)
      : circuit_(circuit),
        network_(circuit.network()),
        effort_(effort),
        depth_limit_(depth_limit),
        budget_(budget),
        end_(budget.spent() + effort.total.for_size(network_.live_gate_count())) {}

  void reduce_area() {
    // Sweeping goes first, since it alone sees equal gates that are far apart, and rewriting would hide them.
    run_sweep();
    run_balance(Objective::Area);
    run_rewrite(Objective::Area);
    run_balance(Objective::AreaOrZeroGain);
    run_resubstitute(Objective::AreaOrZeroGain);
    run_rewrite(Objective::AreaOrZeroGain);
    // A smaller circuit makes candidates easy that were too hard before.
    run_sweep();
    run_balance(Objective::AreaOrZeroGain);
    run_resubstitute(Objective::AreaOrZeroGain);
    run_balance(Objective::Area);
  }

  /// Walks at the present depth, for as long as that saves gates.
  void walk_randomly() {
    constexpr unsigned rounds_per_stretch = 8;
    depth_limit_ = circuit_.size().depth;
    for (std::size_t before = SIZE_MAX; before - network_.live_gate_count() > before / least_gain_divisor;) {
      before = network_.live_gate_count();
      for (unsigned round = 0; round < rounds_per_stretch; ++round) {
        run_balance(Objective::AreaByRandomWalk);
        // Resubstitution finds more for its time than rewriting does.
        run_resubstitute(Objective::AreaByRandomWalk);
        run_resubstitute(Objective::AreaByRandomWalk);
        run_rewrite(Objective::AreaByRandomWalk);
      }
    }
    run_balance(Objective::Area);
  }

  /// Rewrites the critical paths for as long as that shortens them, and then wins back what area it can. It
  /// is undone if the depth was too dear, or the circuit is then no better than it was at first.
  void reduce_depth(CircuitSize at_first) {
    if (!allow(effort_.pass)) return;
    const CircuitSize before = circuit_.size();
    Network unchanged = network_;
    for (depth_limit_ = before.depth; depth_limit_ > 1;) {
      run_rewrite(Objective::Depth);
      const std::uint32_t earlier_limit = std::exchange(depth_limit_, circuit_.size().depth);
      run_balance(Objective::Area);
      depth_limit_ = circuit_.size().depth;
      if (depth_limit_ >= earlier_limit - earlier_limit / least_depth_gain_divisor) break;
    }
    if (network_.live_gate_count() > before.gates) run_resubstitute(Objective::Area);
    const CircuitSize after = circuit_.size();
    const auto growth = [](auto from, auto to) {
      return static_cast<double>(to) / static_cast<double>(from) - 1;
    };
    const bool is_too_dear =
        growth(before.gates, after.gates) >= -effort_.price_of_depth * growth(before.depth, after.depth);
    if (after > before && (is_too_dear || after >= at_first)) network_ = std::move(unchanged);
  }

 private:
  /// A round that saves no more than this fraction of the gates, or of the depth, is the last.
  static constexpr std::size_t least_gain_divisor = 500;
  static constexpr std::uint32_t least_depth_gain_divisor = 30;

  /// False if there is nothing to do, or no work left for it.
  bool allow(const Allowance& allowance) {
    const std::uint64_t left = end_ - std::min(end_, budget_.spent());
    budget_.allow(std::min(left, allowance.for_size(network_.live_gate_count())));
    return network_.live_gate_count() > 0 && !budget_.is_spent();
  }

  void run_sweep() {
    if (!allow(effort_.sweep)) return;
    const std::uint64_t allowed_end = budget_.spent() + budget_.left();
    sweep(network_, {circuit_.input_levels(), effort_.conflicts_per_candidate}, budget_);
    // What the sweep has earned is not taken from the later passes.
    end_ += budget_.spent() - std::min(budget_.spent(), allowed_end);
  }
  void run_balance(Objective objective) {
    if (allow(effort_.pass)) balance(network_, {objective, depth_limit_}, budget_);
  }
  void run_rewrite(Objective objective) {
    if (allow(effort_.pass)) rewrite(network_, library_, {objective, depth_limit_}, budget_);
  }
  void run_resubstitute(Objective objective) {
    if (allow(effort_.pass)) resubstitute(network_, {objective, depth_limit_}, budget_);
  }

  StrategyNetwork& circuit_;
  Network& network_;
  const Effort& effort_;
  std::uint32_t depth_limit_;
  WorkBudget& budget_;
  /// The value of the budget's counter at which the total allowance is spent.
  std::uint64_t end_;
  RewritingLibrary library_{effort_.circuits_per_class};
};

}  // namespace

std::optional<Witness> optimise(const Witness& witness, OptimiserScript script, WorkBudget& budget) {
  const CircuitSize before = size_of(witness.strategy);
  if (before.gates == 0 || budget.is_cut_short()) return std::nullopt;
  StrategyNetwork circuit(witness.strategy);
  const Effort& effort = effort_of(script);
  Passes passes(circuit, effort, before.depth, budget);
  passes.reduce_area();
  // The walk may take all the work that is left, so the depth comes before it.
  passes.reduce_depth(before);
  if (script == OptimiserScript::Thorough) passes.walk_randomly();
  if (circuit.size() >= before) return std::nullopt;
  return std::move(circuit).finish(witness);
}

std::optional<Witness> prove_anew(const Strategy& strategy, WorkBudget& budget) {
  if (budget.is_cut_short()) return std::nullopt;
  Strategy bare = without_helper_gates(strategy);
  constexpr Allowance allowance{1'000'000'000, 5000};
  budget.allow(allowance.for_size(bare.aig.node_count()));
  std::optional<Derivation> proof =
      search_lemmas(bare, budget.spent(), [&] { return budget.is_spent_without_throwing(); });
  if (!proof) return std::nullopt;
  return witness_of(std::move(bare), std::move(*proof));
}

}  // namespace qwitness
