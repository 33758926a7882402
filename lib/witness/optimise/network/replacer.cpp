#include "witness/optimise/network/replacer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

Replacer::Replacer(Network& network, const PassOptions& options, WorkBudget& budget)
    : network_(network),
      budget_(budget),
      objective_(options.objective),
      order_(network.sort_gates()),
      required_(network.node_count(), options.depth_limit) {
  for (auto gate = order_.rbegin(); gate != order_.rend(); ++gate) {
    // A gate that is over the limit already may stay as deep as it is.
    const std::uint32_t required = required_[*gate] = std::max(required_[*gate], network.depth(*gate));
    for (const Signal fanin : network.fanins(*gate))
      required_[fanin.node()] = std::min(required_[fanin.node()], required - 1);
  }
  constexpr std::uint64_t ticks_per_gate = 20;
  budget.spend(ticks_per_gate * order_.size() + network.output_count());
}

std::optional<Node> Replacer::next_root() {
  best_.reset();
  while (next_ < order_.size() && !budget_.is_spent()) {
    root_ = order_[next_++];
    if (!network_.is_live_gate(root_)) continue;
    // A gate counts as critical by its depth before this pass, so that one pass shortens a path all along it.
    // Paths with little slack count too, since they would be critical next.
    constexpr std::uint32_t slack_divisor = 8;
    const bool was_critical = network_.depth(root_) >= required_depth() - required_depth() / slack_divisor;
    network_.update_depth(root_);
    if (objective_ == Objective::Depth && !was_critical) continue;
    return root_;
  }
  return std::nullopt;
}

void Replacer::set_cut(std::span<const Node> leaves) {
  leaves_.clear();
  for (const Node leaf : leaves) leaves_.insert(leaf);
  cone_.clear();
  network_.collect_cone(root_, leaves_, cone_);
  mffc_.clear();
  freed_fanouts_.assign(cone_.size(), 0);
  for (std::size_t i = cone_.size(); i-- > 0;) {
    const Node gate = cone_.nodes()[i];
    if (gate != root_ && freed_fanouts_[i] < network_.reference_count(gate)) continue;
    mffc_.insert(gate);
    for (const Signal fanin : network_.fanins(gate)) {
      if (cone_.contains(fanin.node())) ++freed_fanouts_[cone_.position(fanin.node())];
    }
  }
  constexpr std::uint64_t ticks_per_gate = 10;
  budget_.spend(ticks_per_gate * cone_.size());
}

std::size_t Replacer::most_new_gates() const {
  if (objective_ == Objective::Depth) return mffc_.size() + 1;
  const auto to_save = static_cast<std::size_t>(best_ ? best_->gain.first : 0);
  return mffc_.size() - std::min(to_save, mffc_.size());
}

std::optional<Replacer::Gain> Replacer::gain_of(const Subcircuit& subcircuit, Signals inputs) {
  const std::size_t most_gates = most_new_gates();
  images_.clear();
  const auto image_of = [&](Signal signal) -> Image {
    if (signal.is_constant()) return {signal, 0};
    const std::size_t position = index(signal.node()) - 1;
    if (position < inputs.size())
      return {inputs[position] ^ signal.negative(), network_.depth(inputs[position].node())};
    const Image& gate = images_[static_cast<Node>(position - inputs.size())];
    return {gate.signal ? std::optional(*gate.signal ^ signal.negative()) : std::nullopt, gate.depth};
  };
  constexpr std::uint64_t ticks_per_gate = 6;
  std::size_t new_gates = 0;
  for (const auto& [left, right] : subcircuit.gates) {
    budget_.spend(ticks_per_gate);
    const Image a = image_of(left);
    const Image b = image_of(right);
    const std::optional<Signal> found =
        a.signal && b.signal ? network_.find_and(*a.signal, *b.signal) : std::nullopt;
    if (found && found->node() == root_) return std::nullopt;
    if ((!found || mffc_.contains(found->node())) && ++new_gates > most_gates) return std::nullopt;
    images_.push_back({found, 1 + std::max(a.depth, b.depth)});
  }
  const std::uint32_t depth = image_of(subcircuit.output).depth;
  if (depth > std::max(required_depth(), network_.depth(root_))) return std::nullopt;
  const int gates_saved = static_cast<int>(mffc_.size()) - static_cast<int>(new_gates);
  const int depth_saved = static_cast<int>(network_.depth(root_)) - static_cast<int>(depth);
  if (objective_ == Objective::AreaByRandomWalk)
    return Gain{gates_saved, 1 + static_cast<int>(draw() % INT16_MAX)};
  return objective_ == Objective::Depth ? Gain{depth_saved, gates_saved} : Gain{gates_saved, depth_saved};
}

void Replacer::propose(const Subcircuit& subcircuit, Signals inputs, bool negates_output) {
  const Gain to_beat = best_ ? best_->gain : Gain{0, objective_ == Objective::AreaOrZeroGain ? -1 : 0};
  const std::optional<Gain> gain = gain_of(subcircuit, inputs);
  if (!gain || *gain <= to_beat) return;
  best_ = {*gain, subcircuit, {inputs.begin(), inputs.end()}, leaves_.nodes()};
  best_->subcircuit.output = subcircuit.output ^ negates_output;
}

void Replacer::take_best() {
  if (!best_) return;
  const Proposal best = *std::exchange(best_, std::nullopt);
  set_cut(best.leaves);
  // The cone grows into the window of the step: the gates on which the equality of old and new rests.
  const auto first_new = static_cast<Node>(network_.node_count());
  NodeMap<Signal> signals{always_false};
  signals.insert(signals.end(), best.inputs.begin(), best.inputs.end());
  const auto use = [&](Signal signal) {
    network_.collect_cone(signals[signal.node()].node(), leaves_, cone_);
    return signals[signal.node()] ^ signal.negative();
  };
  for (const auto& [left, right] : best.subcircuit.gates) {
    const Signal a = use(left);
    signals.push_back(network_.create_and(a, use(right)));
    // A gate of the subcircuit may turn out to be a leaf, whose definition the window then needs too.
    cone_.insert(signals.back().node());
  }
  const Signal replacement = use(best.subcircuit.output);
  network_.replace(root_, replacement, cone_.nodes());
  network_.remove_unread_gates(first_new);
  // This includes the proof of the step.
  constexpr std::uint64_t ticks_per_gate = 100;
  budget_.spend(ticks_per_gate * cone_.size());
}

}  // namespace qwitness
