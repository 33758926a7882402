#include "witness/optimise/techniques/resubstitution.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/node_set.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/techniques/decomposition.hpp"

namespace qwitness {
namespace {

/// The pairs of divisors are tried, so their number must stay small.
constexpr std::size_t most_window_nodes = 60;

class Resubstitution {
 public:
  Resubstitution(Network& network, const PassOptions& options, WorkBudget& budget)
      : network_(network),
        budget_(budget),
        objective_(options.objective),
        replacer_(network, options, budget) {
    for (std::size_t row = 0; row < TruthTable().size(); ++row) {
      for (std::size_t i = 0; i < leaf_tables_.size(); ++i) leaf_tables_.at(i)[row] = (row >> i & 1) != 0;
    }
  }

  void run() {
    while (const std::optional<Node> root = replacer_.next_root()) {
      find_reconvergent_cut(*root);
      replacer_.set_cut(cut_);
      const TruthTable target = simulate_cone();
      collect_divisors();
      if (objective_ == Objective::AreaByRandomWalk) shuffle_divisors();
      const std::size_t most_gates = replacer_.most_new_gates() - (objective_ == Objective::Area ? 1 : 0);
      if (const std::optional<Subcircuit> found = decompose(target, divisor_tables_, most_gates, budget_))
        replacer_.propose(*found, divisors_);
      replacer_.take_best();
    }
  }

 private:
  /// Grows a cut from the root by always expanding the leaf that adds the fewest new leaves. Such a cut takes
  /// in the paths that reconverge, which is where redundancy lies.
  void find_reconvergent_cut(Node root) {
    window_.clear();
    cut_ = {root};
    const std::uint64_t seed = replacer_.draw();
    const bool is_random = objective_ == Objective::AreaByRandomWalk && seed % 2 == 0;
    const auto new_leaves = [&](Node gate) {
      const auto [a, b] = network_.fanins(gate);
      return (window_.contains(a.node()) ? 0U : 1U) + (window_.contains(b.node()) ? 0U : 1U);
    };
    while (window_.size() < most_window_nodes) {
      // Among equals the deepest leaf goes first, since it may still meet the others. A random walk tries
      // other cuts too.
      const auto leaf = std::ranges::min_element(cut_, {}, [&](Node node) {
        return std::pair(network_.is_gate(node) ? new_leaves(node) : UINT32_MAX,
                         is_random ? mix(seed + index(node)) : ~network_.depth(node));
      });
      budget_.spend(4 * cut_.size());
      if (!network_.is_gate(*leaf) || cut_.size() - 1 + new_leaves(*leaf) > truth_table_variables) return;
      const Node gate = *leaf;
      cut_.erase(leaf);
      for (const Signal fanin : network_.fanins(gate)) {
        if (window_.insert(fanin.node())) cut_.push_back(fanin.node());
      }
    }
  }

  void add_to_window(Node node, const TruthTable& table) {
    window_.insert(node);
    tables_.push_back(table);
    if (replacer_.mffc().contains(node)) return;
    divisors_.emplace_back(node);
    divisor_tables_.push_back(table);
  }

  TruthTable table_of_gate(Node gate) const {
    const auto table_of = [&](Signal signal) {
      const TruthTable& table = tables_[window_.position(signal.node())];
      return signal.negative() ? ~table : table;
    };
    return table_of(network_.fanins(gate)[0]) & table_of(network_.fanins(gate)[1]);
  }

  /// Gives the root's function.
  TruthTable simulate_cone() {
    window_.clear();
    tables_.clear();
    divisors_.clear();
    divisor_tables_.clear();
    for (std::size_t i = 0; i < cut_.size(); ++i) add_to_window(cut_[i], leaf_tables_.at(i));
    for (const Node gate : replacer_.cone().nodes()) add_to_window(gate, table_of_gate(gate));
    return tables_.back();
  }

  /// Adds the gates beside the cone whose fanins are both divisors.
  void collect_divisors() {
    const auto is_divisor = [&](Signal signal) {
      return window_.contains(signal.node()) && !replacer_.mffc().contains(signal.node());
    };
    for (std::size_t i = 0; i < divisors_.size(); ++i) {
      // An input may have millions of fanouts. A gate is found from its other fanin too.
      int fanouts_left = 30;
      network_.for_each_fanout(divisors_[i].node(), [&](Node gate) {
        budget_.spend(3);
        if (window_.size() >= most_window_nodes) return false;
        if (!window_.contains(gate) && std::ranges::all_of(network_.fanins(gate), is_divisor) &&
            network_.depth(gate) <= replacer_.required_depth())
          add_to_window(gate, table_of_gate(gate));
        return --fanouts_left > 0;
      });
    }
  }

  /// Of several circuits that are as small, the search finds that with the first divisors.
  void shuffle_divisors() {
    std::uint64_t random = replacer_.draw();
    for (std::size_t size = divisors_.size(); size > 1; --size, random = mix(random)) {
      std::swap(divisors_[size - 1], divisors_[random % size]);
      std::swap(divisor_tables_[size - 1], divisor_tables_[random % size]);
    }
  }

  Network& network_;
  WorkBudget& budget_;
  Objective objective_;
  Replacer replacer_;
  std::array<TruthTable, truth_table_variables> leaf_tables_;
  std::vector<Node> cut_;
  /// The leaves, the cone and the gates beside it, with their functions of the leaves.
  NodeSet window_;
  std::vector<TruthTable> tables_;
  /// The nodes of the window that are not in the root's MFFC.
  std::vector<Signal> divisors_;
  std::vector<TruthTable> divisor_tables_;
};

}  // namespace

void resubstitute(Network& network, const PassOptions& options, WorkBudget& budget) {
  Resubstitution(network, options, budget).run();
}

}  // namespace qwitness
