#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/cegar/history_proof.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/cegar/objective_conjuncts.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/statistics.hpp"
#include "sat/traced_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Counterexample-guided abstraction refinement (CEGAR), with a SAT solver for each quantifier level of the
/// formula's circuit form (circuit_qbf.hpp). There the matrix is one *signal*, a node of a circuit or its
/// negation. A player's *objective* is that signal for the existential player, and its negation for the
/// universal one.
///
/// The levels choose their moves from the outermost inward. When one finds no move, the move before it has
/// won. A *condition* on the earlier levels, under which that move wins again, goes to the level before the
/// winning one. That level must make the condition false from now on, and chooses anew. The run ends when
/// level 1 has no move, or a move of level 1 has won.
///
/// `Refining` says what the condition is, and so makes this clausal abstraction (Janota and Marques-Silva
/// 2015; Rabe and Tentrup 2015; for circuits, Tentrup 2016) or expansion (Janota, Klieber, Marques-Silva and
/// Clarke 2016). The search proves nothing: it keeps a `RefinementHistory`, and once there is an answer, the
/// refinements on which it rests are proved.
///
/// The search is incremental in the first move. No refinement depends on which moves level 1 may make, so all
/// stay valid when some are excluded.
///
/// Invariant: what a solver holds follows from its player's objective and the refinements of the later
/// levels, and at level 1 from the exclusions.
class CegarSearch {
 public:
  /// The clauses of a circuit must be those of its gates. `restart` may speak only of the `frozen` variables,
  /// which must be of the outermost block. They stay variables of level 1, even if clauses define them.
  CegarSearch(const Formula& formula, Refining refining, Spill spill, std::span<const Var> frozen = {},
              Sweeping sweeping = Sweeping::HardCalls);

  /// Goes on until there is an answer, or so many conflicts or ticks are spent in all. A refinement counts as
  /// a conflict, and a limit of 0 is none.
  void run(std::uint64_t conflict_limit, std::uint64_t ticks);
  /// Drops the answer, and begins a new play. Level 1 now loses by a move that satisfies an excluded cube,
  /// and until the next call also by one that lacks an assumed literal. The cubes of earlier calls must come
  /// first.
  void restart(const FlatLists<Lit>& excluded, Literals assumed);

  bool has_answer() const { return winner_.has_value(); }
  Player winner() const { return winner_.value(); }
  SolverStatistics statistics() const { return {.conflicts = conflicts_, .ticks = ticks_}; }
  std::uint64_t refinements() const { return refinements_; }
  /// An estimate of the memory that is in use.
  std::uint64_t bytes() const;
  /// The greatest `SatSolver::bytes_to_eliminate` of any level so far.
  std::uint64_t most_bytes_to_eliminate() const { return most_bytes_to_eliminate_; }
  /// If level 1 has lost, nothing may have been assumed. The witness is then conditional on the blocking
  /// clauses of the excluded cubes (see `LemmaWriter`).
  Witness prove(Afterwards afterwards);

 private:
  ObjectiveConjuncts& conjuncts_of(Player player) {
    return player == Player::Exists ? existential_ : universal_;
  }
  LevelSolver& solver(QuantifierLevel level);
  void require(QuantifierLevel level, Signal signal, const Requirement& requirement);
  void count_bytes_of(QuantifierLevel level);
  /// For the last level. Goes on with the move, if one of 64 random ones wins.
  bool find_move_by_simulation();
  /// The current level's solver may be within a call, which will not be resumed.
  void abandon_call();
  void on_move_found(std::vector<bool> found);
  void on_no_move();
  void refine(QuantifierLevel level, std::optional<TracedSolver::Refutation> refutation);
  Signal expansion_condition(QuantifierLevel level, Signals winning);
  Signal abstraction_condition(QuantifierLevel level, Signals winning);
  Signal true_disjunct(Signal disjunction);
  void add_instance(QuantifierLevel level);

  Refining refining_;
  Sweeping sweeping_;
  Spill spill_;
  std::uint64_t ticks_ = 0;
  /// The conflicts of all SAT solvers, and one for each refinement.
  std::uint64_t conflicts_ = 0;
  std::uint64_t refinements_ = 0;
  CircuitQbf qbf_;
  WideAig& graph_;
  QuantifierLevel last_;
  ObjectiveConjuncts existential_;
  ObjectiveConjuncts universal_;
  /// The current play. The moves are indexed by quantifier level, and valid before `level_`.
  LazySimulation play_;
  std::vector<std::vector<bool>> moves_;
  Substitution substitution_;
  RefinementHistory history_;
  /// The sum over `history_`, which may have too many levels to visit at each turn.
  std::uint64_t bytes_of_levels_ = 0;
  std::uint64_t most_bytes_to_eliminate_ = 0;
  /// The level whose turn it is.
  QuantifierLevel level_ = 1;
  std::optional<Player> winner_;
  /// How many of the caller's cubes level 1 has been told to avoid, and the literals that its move must have.
  std::size_t exclusions_ = 0;
  std::vector<Signal> assumed_;
  /// Each failure of simulation doubles the number of rounds until the next try, and each success halves it.
  std::uint64_t simulation_interval_ = 1;
  std::uint64_t rounds_since_simulation_ = 0;
  std::uint64_t draws_ = 0;
  /// A signal has been visited by the current `abstraction_condition` if its entry equals the round.
  KeyedVector<Signal, std::uint32_t> relied_on_;
  std::uint32_t round_ = 0;
};

}  // namespace qwitness
