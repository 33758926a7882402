#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/game.hpp"
#include "proof/step.hpp"
#include "solver/constraints.hpp"
#include "solver/decider.hpp"
#include "solver/deletion.hpp"
#include "solver/initial_cubes.hpp"
#include "solver/minimiser.hpp"
#include "solver/options.hpp"
#include "solver/proof_log.hpp"
#include "solver/propagator.hpp"
#include "solver/qpup.hpp"
#include "solver/resolvent.hpp"
#include "solver/restarts.hpp"
#include "solver/state.hpp"
#include "solver/statistics.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// One variant of QCDCL on one formula. Nothing trusts it: its answer counts once its proof is checked.
class Solver {
 public:
  struct Answer {
    Player winner;
    /// The empty step, in the sink of the other player's side.
    StepId step;
  };

  /// The options must go together.
  Solver(const Formula& formula, SolverOptions options, ProofSinks sinks);

  /// Goes on until there is an answer, or the solver has spent this many ticks in all, or it gives up.
  std::optional<Answer> run_until(std::uint64_t ticks);
  /// Without cube learning, it may find nothing more to learn.
  bool has_given_up() const { return solutions_in_a_row_ > patience; }

  const SolverStatistics& statistics() const { return state_.statistics; }
  const Game& cube_game() const { return state_.encoding.game; }

 private:
  static constexpr std::uint64_t patience = 1000;

  void add_input(Side side, Literals literals, StepId step);
  void presume_gate_dependencies();
  void learn();
  void learn_asserting(Lit asserting);
  void bump_learned();
  void learn_without_asserting();
  void retry_without_cubes();
  ConstraintRef store_learned();
  void tidy_up();
  void backtrack(std::uint32_t level);
  void truncate_trail(std::size_t size);
  void clear_trail();

  SolverState state_;
  Propagator propagator_;
  Decider decider_;
  Resolvent resolvent_;
  Minimiser minimiser_;
  InitialCubes initial_cubes_;
  std::optional<Qpup> qpup_;
  Deletion deletion_;
  RestartSchedule restarts_;
  std::vector<Lit> learned_;
  std::vector<Var> bumped_;
  std::vector<std::uint64_t> level_stamps_;
  std::optional<Answer> answer_;
  bool restart_is_due_ = true;
  bool has_tidied_ = false;
  std::uint64_t solutions_in_a_row_ = 0;
};

}  // namespace qwitness
