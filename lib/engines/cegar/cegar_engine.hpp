#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// How a `CegarEngine` generalises the win of a move.
enum class Refining : std::uint8_t {
  /// Clausal abstraction: the condition is the signals of earlier levels that the win has relied on.
  Abstract,
  /// Expansion: the condition is the cofactor, under the move, of the signals that make the move win.
  ExpandAll,
  /// Expansion at the last quantifier level, and abstraction at the others. Besides, when a move of the last
  /// level but one wins, the level before it gets a copy of the last level under that move.
  ExpandInnermost,
};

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
/// Invariant: what a solver holds follows from its player's objective and the refinements of the later
/// levels.
class CegarEngine final : public Engine {
 public:
  /// The engine is set up in the first `run_until` whose budget of ticks, or memory accesses, is enough for
  /// that. The clauses of a circuit must be those of its gates. A refinement counts as a conflict, and a
  /// limit of 0 is none.
  CegarEngine(const Formula& formula, Refining refining, std::uint64_t conflict_limit = 0);
  ~CegarEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override;
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override;

 private:
  class Search;

  const Formula& formula_;
  Refining refining_;
  std::uint64_t conflict_limit_;
  std::unique_ptr<Search> search_;
};

}  // namespace qwitness
