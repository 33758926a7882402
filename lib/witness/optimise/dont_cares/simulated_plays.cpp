#include "witness/optimise/dont_cares/simulated_plays.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/hash_index.hpp"
#include "witness/optimise/dont_cares/game_circuit.hpp"
#include "witness/optimise/network/journal_solver.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {
namespace {

constexpr std::size_t plays_per_batch = 64;

std::uint64_t values_of(Signal signal, const NodeMap<std::uint64_t>& batch) {
  return signal.negative() ? ~batch[signal.node()] : batch[signal.node()];
}

}  // namespace

SimulatedPlays::SimulatedPlays(const GameCircuit& game, WorkBudget& budget) : game_(game), budget_(budget) {
  for (Batch& batch : batches_) {
    for (batch = {0}; batch.size() <= game.aig.input_count();) batch.push_back(mix(++draws_));
    simulate_all(batch);
  }
}

void SimulatedPlays::simulate_all(Batch& batch) {
  batch = simulate_words(game_.aig, std::move(batch));
  budget_.spend(batch.size());
}

void SimulatedPlays::simulate(std::span<const Node> gates, Batch& batch) {
  for (const Node gate : gates)
    batch[gate] =
        values_of(game_.aig.operands(gate).left, batch) & values_of(game_.aig.operands(gate).right, batch);
  budget_.spend(2 * gates.size());
}

void SimulatedPlays::keep_agreeing(std::span<const Node> fanout, std::size_t batch,
                                   std::vector<Signal>& candidates) {
  Batch& values = batches_.at(batch);
  const Node gate = fanout.front();
  saved_.clear();
  for (const Node node : fanout) saved_.push_back(values[node]);
  values[gate] = ~values[gate];
  simulate(fanout.subspan(1), values);
  const std::uint64_t care_set = values_of(game_.counts, values) & ~values_of(game_.wins, values);
  for (std::size_t i = 0; i < fanout.size(); ++i) values[fanout[i]] = saved_[i];
  if (care_set == 0) return;
  budget_.spend(candidates.size());
  std::erase_if(candidates,
                [&](Signal signal) { return ((values_of(signal, values) ^ values[gate]) & care_set) != 0; });
}

unsigned SimulatedPlays::distance(Signal a, Signal b) const {
  // The first batches are the first to get plays from the solver, which tell more than random ones.
  constexpr std::size_t sampled_batches = 4;
  int plays = 0;
  for (const Batch& batch : std::span(batches_).first(sampled_batches))
    plays += std::popcount(values_of(a, batch) ^ values_of(b, batch));
  return static_cast<unsigned>(plays);
}

std::size_t SimulatedPlays::add_model_of(JournalSolver& solver) {
  // The model itself, and plays that differ from it in one input.
  constexpr std::size_t plays_per_model = 4;
  const std::size_t batch = next_play_ / plays_per_batch % batch_count;
  const std::size_t first = next_play_ % plays_per_batch;
  next_play_ += plays_per_model;
  Batch& values = batches_.at(batch);
  const std::uint64_t plays = ((std::uint64_t{1} << plays_per_model) - 1) << first;
  std::vector<Node> inputs;
  solver.for_each_input([&](Node input, bool value) {
    values[input] = value ? values[input] | plays : values[input] & ~plays;
    inputs.push_back(input);
  });
  for (std::size_t play = first + 1; play < first + plays_per_model && !inputs.empty(); ++play)
    values[inputs[mix(++draws_) % inputs.size()]] ^= std::uint64_t{1} << play;
  simulate_all(values);
  return batch;
}

void SimulatedPlays::update(std::span<const Node> fanout) {
  for (Batch& batch : batches_) simulate(fanout, batch);
}

}  // namespace qwitness
