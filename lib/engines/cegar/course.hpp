#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

/// How much of a winning move an engine carries over to the opponent's solver.
enum class Refining : std::uint8_t {
  /// Only the signals of earlier levels that it has relied on.
  Abstract,
  /// The move itself, put into the condition under which the next level loses.
  ExpandAll,
  /// The same for the last level alone. A move of the level before it also brings a copy of the last.
  ExpandInnermost,
};

/// A move has won: under `condition` it wins again, so the opponent must avoid that.
struct Refinement {
  enum class Kind : std::uint8_t {
    /// The condition is a conjunction of signals of earlier levels that were there before.
    Abstraction,
    /// It is what the move makes of the signals under which the next level loses.
    Expansion,
  };

  Kind kind;
  Signal condition;
  std::vector<bool> move;
  /// Of the next level. The last level has none, and wins by its aim.
  std::optional<TracedSolver::Refutation> refutation;
};

/// Why a solver holds a signal.
struct Requirement {
  enum class Kind : std::uint8_t {
    /// A conjunct of the player's aim, with each later move at its best.
    Hope,
    Refinement,
    /// A conjunct of the aim under the opponent's next move.
    Instance,
  };

  Kind kind;
  Signal conjunct = {};
  /// Of the next level's refinement, or of the copy.
  std::uint32_t position = 0;
};

/// What a run keeps of one level, which is all that its proof needs.
struct LevelRecord {
  std::unique_ptr<LevelSolver> solver;
  std::vector<Requirement> requirements;
  /// By the moves of this level.
  std::vector<Refinement> refinements;
  /// For each copy from 1, the move of the next level.
  std::vector<std::vector<bool>> copies;
};

/// From level 1 on. The first is there to keep the numbers.
using Course = std::vector<LevelRecord>;

/// Begins a substitution that puts the move for the variables of its level.
inline void put_move(Substitution& substitution, const Substitution::Rule& rule, const Board& board,
                     const std::vector<bool>& move) {
  substitution.begin(rule);
  for (std::size_t i = 0; i < move.size(); ++i)
    substitution.put_value(board.variables(rule.first_level)[i], always_false ^ move[i]);
}

/// The signals under which the move of this level has won.
inline std::vector<Signal> winning_signals(const Course& course, const Board& board, Level level,
                                           std::optional<TracedSolver::Refutation> refutation) {
  if (refutation) return course[level + 1].solver->losing_signals(*refutation);
  return {board.aim(board.player(level))};
}

}  // namespace qwitness
