#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/optimise/dont_cares/game_circuit.hpp"
#include "witness/optimise/network/journal_solver.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// The value of each node of a game in some plays, which come in *batches* of 64. They are random at first,
/// and give way to the plays that a SAT solver finds.
///
/// Below, `fanout` is a gate of the strategy and then its transitive fanout, in rising order.
class SimulatedPlays {
 public:
  static constexpr std::size_t batch_count = 32;

  /// Both must outlive this.
  SimulatedPlays(const GameCircuit& game, WorkBudget& budget);

  /// Drops the candidates that differ from the gate in some play of the batch that its other value would
  /// lose.
  void keep_agreeing(std::span<const Node> fanout, std::size_t batch, std::vector<Signal>& candidates);
  /// In how many plays of a sample the two differ.
  unsigned distance(Signal a, Signal b) const;

  /// Puts the solver's model in the place of the oldest play, and gives the batch of that.
  std::size_t add_model_of(JournalSolver& solver);
  /// The gate has been changed.
  void update(std::span<const Node> fanout);

 private:
  using Batch = NodeMap<std::uint64_t>;

  void simulate(std::span<const Node> gates, Batch& batch);
  void simulate_all(Batch& batch);

  const GameCircuit& game_;
  WorkBudget& budget_;
  std::array<Batch, batch_count> batches_;
  std::size_t next_play_ = 0;
  std::uint64_t draws_ = 0;
  std::vector<std::uint64_t> saved_;
};

}  // namespace qwitness
