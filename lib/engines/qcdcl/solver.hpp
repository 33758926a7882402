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
#include "engines/qcdcl/search/cube_rephasing.hpp"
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
/// are those of Böhm 2025 and Peitl 2019).
///
/// Cubes are stored negated, so a *constraint*, a clause or a cube, is always handled as a clause. The
/// *opponent's* literals are those that it propagates and is resolved on: the existential ones of a clause,
/// and the universal ones of a cube. The others are the *winner's*, and reduction removes them.
///
/// The solver plays the game on a `Trail`. It makes the moves that constraints force (`Propagator`), and
/// decides one where none is forced (`Decider`). Sooner or later a player has lost this play: a clause is
/// false, or a cube is true, or the matrix is satisfied (`InitialCubes`). From that conflict it derives a
/// constraint that names the moves to blame (`analyse_conflict` or `Qpup`). It backtracks to where the new
/// constraint is unit, and plays on. An empty constraint blames no move at all, and so settles the formula.
///
/// A `Script`, the content of a file of decisions, may prescribe the first trails. It consists of *cues*:
/// decisions, and additions to the set of literals that ANY-RED may reduce. A script that is a *whole run*
/// replaces the heuristics altogether, to replay a QCDCL proof in the sense of Böhm 2025, chapter 9.
///
/// Invariant: each constraint is an axiom, or follows from earlier ones by a chain of resolutions, which is
/// logged if a proof is wanted. Nothing trusts the solver: its answer counts once that proof is checked.
class Solver {
 public:
  struct Answer {
    /// An empty clause shows the formula false, and an empty cube true.
    ConstraintType type;
    /// The step of the empty constraint, in the proof sink of that type.
    StepId step;
  };

  /// The options must pass `find_mismatch`.
  Solver(const Formula& formula, SolverOptions options, ProofSinks sinks);

  /// Goes on until there is an answer, or the solver has spent this many ticks in all, or it gives up. A tick
  /// is a unit of work that, unlike time, is the same in every run.
  std::optional<Answer> run_until(std::uint64_t ticks);
  /// Only a variant without cube learning gives up: it learns nothing from a satisfied matrix.
  bool has_given_up() const { return solutions_in_a_row_ > max_solutions_in_a_row; }

  /// Builds one trail of a whole run, and learns the rightmost constraint if it ends in a conflict. It starts
  /// from the empty trail and, unless it finds the answer, leaves that behind.
  NaturalTrail play(const ScriptedTrail& cues);
  /// Tells how the trail of these cues would end, and learns nothing. The trail is empty before and after.
  NaturalTrail probe(const ScriptedTrail& cues);
  /// Adds the constraint that another solver of the same formula has learned last. The constraint comes
  /// without a derivation, so this solver must keep no proof.
  void adopt_last_learned(const Solver& other);
  bool has_answer() const { return answer_.has_value(); }

  const SolverStatistics& statistics() const { return state_.statistics; }
  /// An estimate of the solver's memory, without its proof.
  std::uint64_t bytes() const;
  /// The variables and definitions over which the cube proof is logged.
  const Game& cube_game() const { return state_.encoding.game; }

 private:
  /// Without cube learning, so many trails in a row may satisfy the matrix before the solver gives up. On a
  /// true formula that would never end, so some bound is needed; its value affects no answer's soundness.
  static constexpr std::uint64_t max_solutions_in_a_row = 1000;

  void add_input(ConstraintType type, Literals literals, StepId step);
  void add_gate_dependencies();
  void take(Cue cue);
  void learn_from(ConstraintRef conflict);
  void learn_from_solution();
  void learn();
  void learn_asserting(Lit asserting);
  Lit find_second_watch(ConstraintRef ref, Lit asserting);
  /// The variables that the last conflict analysis has met.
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
  CubeRephasing rephasing_;
  /// The literals of the constraint that was stored last.
  std::vector<Lit> learned_;
  std::vector<Var> bumped_;
  /// For each decision level, the number of the last conflict whose glue has counted it.
  std::vector<std::uint64_t> glue_stamps_;
  std::optional<Answer> answer_;
  /// The search opens with a restart, which serves to fix the unit constraints of the input.
  bool restart_is_due_ = true;
  bool has_restarted_ = false;
  std::uint64_t solutions_in_a_row_ = 0;
  /// How many trails of a whole run have been played.
  std::size_t played_ = 0;
};

}  // namespace qwitness
