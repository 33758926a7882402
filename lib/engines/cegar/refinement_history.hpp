#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

// What a run of `CegarSearch` keeps, so that it can prove its answer afterwards. The run has a SAT solver for
// each quantifier level. A player's *objective* is the matrix for the existential player, and its negation
// for the universal one.

/// A move of some quantifier level has won. It wins again wherever `condition` is true, which reads only
/// earlier levels. So the opponent's level just before it gets the requirement that the condition is false.
struct Refinement {
  enum class Kind : std::uint8_t {
    /// The condition is the conjunction of the signals of earlier levels that the win has relied on.
    Abstraction,
    /// The condition is the cofactor, under the move, of the `winning_signals`.
    Expansion,
  };

  Kind kind;
  Signal condition;
  std::vector<bool> move;
  /// How the next level's solver has shown that no move is left to it. The last level has no next one.
  std::optional<TracedSolver::Refutation> refutation;
};

/// Why a level's solver requires a signal.
struct Requirement {
  enum class Kind : std::uint8_t {
    /// An initial constraint of the abstraction: a conjunct of the player's objective, with all literals of
    /// later levels taken to be true.
    Initial,
    /// The negated condition of a refinement by the next level.
    Refinement,
    /// A conjunct of the objective under a move of the next level, over a copy of the levels after that.
    Instance,
  };

  Kind kind;
  Signal conjunct = {};
  /// For a refinement, its position in the next level's record. For an instance, the number of its copy. For
  /// an initial constraint, 0.
  std::uint32_t position = 0;
};

/// The history of one quantifier level.
struct LevelRecord {
  std::unique_ptr<LevelSolver> solver;
  /// One for each call of the solver's `require`.
  std::vector<Requirement> requirements;
  /// The wins of this level's moves.
  std::vector<Refinement> refinements;
  /// For each copy in the solver, the move of the next level that it expands. Copy 1 is at position 0.
  std::vector<std::vector<bool>> expanded_moves;
  /// An estimate of the memory of all that, at the solver's last call.
  std::uint64_t bytes = 0;
};

/// Indexed by quantifier level. Levels start at 1, so entry 0 is unused.
using RefinementHistory = std::vector<LevelRecord>;

/// Begins the substitution of a move for the variables of the scope's first level.
inline void substitute_move(Substitution& substitution, const Substitution::Scope& scope,
                            const CircuitQbf& qbf, const std::vector<bool>& move) {
  substitution.begin(scope);
  for (std::size_t i = 0; i < move.size(); ++i)
    substitution.assign(qbf.variables(scope.first_level)[i], move[i] ? always_true : always_false);
}

/// The player of this quantifier level wins if it makes all of these true: the signals under which the next
/// level has no move, or at the last level the player's objective.
inline std::vector<Signal> winning_signals(const RefinementHistory& history, const CircuitQbf& qbf,
                                           QuantifierLevel level,
                                           std::optional<TracedSolver::Refutation> refutation) {
  if (refutation) return history[level + 1].solver->losing_signals(*refutation);
  return {qbf.objective(qbf.player(level))};
}

}  // namespace qwitness
