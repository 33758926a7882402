#include "witness/optimise/dont_cares/change_checker.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "sat/sat_solver.hpp"
#include "witness/optimise/dont_cares/game_circuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {
namespace {

constexpr std::uint64_t ticks_per_copied_gate = 15;

}  // namespace

ChangeChecker::ChangeChecker(const GameCircuit& game, WorkBudget& budget)
    : game_(game), budget_(budget), is_conjunct_(2 * game.aig.node_count()) {
  is_conjunct_[game.wins] = 1;
  for (std::size_t node = game.aig.node_count(); node-- > index(game.first_formula_gate);) {
    const auto [left, right] = game.aig.operands(static_cast<Node>(node));
    if (is_conjunct_[Signal(static_cast<Node>(node))] != 0) is_conjunct_[left] = is_conjunct_[right] = 1;
  }
}

void ChangeChecker::start_anew() {
  solver_.reset();
  network_.emplace(game_.aig.input_count());
  images_ = {always_false};
  for (std::size_t i = 0; i < game_.aig.input_count(); ++i) images_.push_back(Aig::input(i));
  for (const Node gate : game_.aig.gates()) {
    const auto [left, right] = game_.aig.operands(gate);
    images_.push_back(network_->create_and(image_of(left), image_of(right)));
  }
  budget_.spend(ticks_per_copied_gate * images_.size());
}

/// The copies of changes that were not taken pile up in the network and in the solver, and each model must
/// give them values. But a new solver has lost what the old one has learned.
void ChangeChecker::clear_away_old_copies() {
  constexpr std::size_t growth_factor = 4;
  constexpr std::size_t harmless_nodes = 1000;
  constexpr std::size_t least_calls = 20;
  if (!network_ || network_->node_count() > growth_factor * game_.aig.node_count() + harmless_nodes)
    start_anew();
  if (!solver_ || (++calls_ > least_calls &&
                   solver_->variable_count() > growth_factor * changed_images_.size() + harmless_nodes)) {
    solver_.emplace(network_->journal(), budget_);
    calls_ = 0;
  }
}

SatSolver::Answer ChangeChecker::find_lost_play(std::span<const Node> fanout, Signal replacement) {
  clear_away_old_copies();
  const Signal old_gate = images_[fanout.front()];
  const Signal new_gate = image_of(replacement);
  // Only the conjuncts of `wins` that the change reaches can fail. They are assumed true as they were.
  std::vector<Signal> assumptions;
  std::vector<Signal> changed_conjuncts;
  // For the time of this loop, `images_` and `changed_images_` have changed places on the TFO.
  changed_images_.clear();
  for (const Node node : fanout) {
    const Signal before = changed_images_.emplace_back(images_[node]);
    // A conjunction of conjuncts says nothing that they do not.
    if (is_conjunct_[Signal(node)] != 0 && !game_.is_in_strategy(node)) continue;
    const auto [left, right] = game_.aig.operands(node);
    images_[node] = node == fanout.front() ? new_gate : network_->create_and(image_of(left), image_of(right));
    for (const bool negative : {false, true}) {
      if (is_conjunct_[Signal(node, negative)] == 0 || before == images_[node]) continue;
      assumptions.push_back(before ^ negative);
      changed_conjuncts.push_back(images_[node] ^ negative);
    }
  }
  for (std::size_t i = 0; i < fanout.size(); ++i) std::swap(images_[fanout[i]], changed_images_[i]);
  budget_.spend(ticks_per_copied_gate * fanout.size());

  const Signal both = network_->create_and(old_gate, new_gate);
  const Signal neither = network_->create_and(~old_gate, ~new_gate);
  assumptions.insert(assumptions.end(), {image_of(game_.counts), ~both, ~neither,
                                         ~AndTree(*network_, changed_conjuncts).root()});
  constexpr std::uint64_t most_conflicts = 1000;
  return solver_->solve(assumptions, most_conflicts);
}

void ChangeChecker::accept(std::span<const Node> fanout) {
  for (std::size_t i = 0; i < fanout.size(); ++i) images_[fanout[i]] = changed_images_[i];
}

}  // namespace qwitness
