#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "sat/sat_solver.hpp"
#include "witness/optimise/dont_cares/game_circuit.hpp"
#include "witness/optimise/network/journal_solver.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// Asks a SAT solver whether a strategy that wins still does after one of its gates is replaced.
///
/// The solver has a second copy of only the gate's *TFO*, its transitive fanout. It takes for granted that
/// the unchanged strategy wins, so it need only show that the change does no harm. That is quick, but gives
/// no proof.
class ChangeChecker {
 public:
  /// Both must outlive this.
  ChangeChecker(const GameCircuit& game, WorkBudget& budget);

  /// `fanout` is the gate and then its TFO, in rising order. After "satisfiable", the solver's model is a
  /// play that the changed strategy loses.
  SatSolver::Answer find_lost_play(std::span<const Node> fanout, Signal replacement);
  JournalSolver& solver() { return *solver_; }
  /// The game has taken the change that was last checked.
  void accept(std::span<const Node> fanout);

 private:
  Signal image_of(Signal signal) const { return images_[signal.node()] ^ signal.negative(); }
  void start_anew();
  void clear_away_old_copies();

  const GameCircuit& game_;
  WorkBudget& budget_;
  /// The signals that are conjuncts of `wins`, and so true in each play that counts.
  KeyedVector<Signal, std::uint8_t> is_conjunct_;
  /// The game and its changed copies, structurally hashed.
  std::optional<Network> network_;
  std::optional<JournalSolver> solver_;
  /// For each node of the game, its signal in the network.
  NodeMap<Signal> images_;
  /// The same for the nodes of the TFO, after the last change.
  std::vector<Signal> changed_images_;
  std::size_t calls_ = 0;
};

}  // namespace qwitness
