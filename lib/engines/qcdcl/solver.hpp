#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/learning/initial_cubes.hpp"
#include "engines/qcdcl/learning/minimiser.hpp"
#include "engines/qcdcl/learning/qpup.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/search/decider.hpp"
#include "engines/qcdcl/search/deletion.hpp"
#include "engines/qcdcl/search/natural_trail.hpp"
#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/search/restarts.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/statistics.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// One variant of QCDCL, conflict-driven learning of clauses and cubes (Zhang and Malik 2002; the variants
/// are those of Böhm 2025 and Peitl 2019). state/side.hpp explains how clauses and cubes share the code.
///
/// The solver plays the game on a `Trail`. It makes the moves that constraints force (`Propagator`), and
/// guesses one where none is forced (`Decider`). Sooner or later a player has lost this play: a clause is
/// false, or a cube is true, or the matrix is satisfied (`InitialCubes`). From that conflict it derives a
/// constraint that names the moves to blame (`analyse_conflict`). It goes back to where the new constraint
/// forces another move, and plays on. An empty constraint blames no move at all, and so settles the formula.
///
/// Invariant: each constraint is an axiom, or follows from earlier ones by a chain, which is logged if a
/// proof is wanted. Nothing trusts the solver: its answer counts once that proof is checked.
class Solver {
 public:
  struct Answer {
    ConstraintType type;
    /// The empty constraint, in the sink of that side.
    StepId step;
  };

  /// The options must go together.
  Solver(const Formula& formula, SolverOptions options, ProofSinks sinks);

  /// Goes on until there is an answer, or the solver has spent this many ticks in all, or it gives up.
  std::optional<Answer> run_until(std::uint64_t ticks);
  /// Without cube learning, it may find nothing more to learn.
  bool has_given_up() const { return solutions_in_a_row_ > max_solutions_in_a_row; }

  /// These serve whole runs, and begin and end with the empty trail. The first follows one trail, and learns
  /// from its conflict if it has one. The second learns nothing.
  NaturalTrail play(const ScriptedTrail& cues);
  NaturalTrail probe(const ScriptedTrail& cues);
  /// Keeps up with a solver of the same formula. This one must keep no proof.
  void adopt_last_learned(const Solver& other);
  bool has_answer() const { return answer_.has_value(); }

  const SolverStatistics& statistics() const { return state_.statistics; }
  const Game& cube_game() const { return state_.encoding.game; }

 private:
  /// How often in a row the matrix may be satisfied with nothing learned.
  static constexpr std::uint64_t max_solutions_in_a_row = 1000;

  void add_input(ConstraintType type, Literals literals, StepId step);
  void add_gate_dependencies();
  void take(Cue cue);
  void learn_from(ConstraintRef conflict);
  void learn();
  void learn_asserting(Lit asserting);
  Lit find_second_watch(ConstraintRef ref, Lit asserting);
  std::span<const Var> variables_in_conflict() const {
    return qpup_ ? qpup_->variables() : resolvent_.seen();
  }
  void bump_learned();
  void learn_and_restart();
  void learn_without_asserting();
  void retry_without_cubes();
  ConstraintRef store_learned();
  void restart();
  void backtrack(std::uint32_t level);
  void truncate_trail(std::size_t size);
  void clear_trail();
  bool invariants_hold() const;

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
  /// For each level, the last conflict whose glue has counted it.
  std::vector<std::uint64_t> glue_stamps_;
  std::optional<Answer> answer_;
  /// The first restart only fixes the units of the input.
  bool restart_is_due_ = true;
  bool has_restarted_ = false;
  std::uint64_t solutions_in_a_row_ = 0;
  /// The trails of a whole run that are done.
  std::size_t played_ = 0;
};

}  // namespace qwitness
