#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// The constraints with which the cube side of QCDCL starts. The more it has, the sooner it can tell that the
/// matrix is satisfied.
///
/// Cubes are stored negated, as clauses. The *goal* of the universal player is to falsify the matrix. For a
/// CNF it is the clause (-t1, ..., -tm), where the *selector* tk has a clause (tk, -l) for each literal l of
/// clause k; see `goal_clauses`. A *ghost* is the cube side's own, universal copy of a gate, a selector or a
/// defined variable; see `Variables`. There are three cases:
///
///   - A plain CNF gives the cube side nothing. It learns only from initial cubes (model generation), which
///     must have a literal of every clause.
///   - A circuit gives it the Tseitin clauses of the gates over ghosts, and the negated output. They
///     propagate just as the clause side's do, which is known as dual propagation.
///   - A CNF in which `detect_gates` finds gates gives it their Tseitin clauses over ghosts. The clauses of
///     the matrix that the gates do not imply are *open*, and the *open goal* is the goal with the selectors
///     of just those. With `GateUse::Dual`, the open goal and its selector clauses propagate too. Otherwise,
///     initial cubes need a literal only of each open clause.
///
/// Invariant: each constraint here is an axiom of `game`, or comes with the proof step that derives it.
struct CubeEncoding {
  explicit CubeEncoding(Game cube_game) : game(std::move(cube_game)) {}

  Game game;
  /// Axioms, as negated cubes over the solver's variables.
  Clauses axioms;
  /// The open goal over the solver's variables, if it is to propagate.
  std::optional<std::vector<Lit>> dual_goal;
  StepId dual_goal_step = unlogged;

  /// The clauses of which an initial cube must have a literal, over the solver's variables.
  Clauses to_satisfy;
  /// The step that derives the open goal, if `to_satisfy` has just the open clauses. An initial cube is then
  /// no axiom, but is derived by resolving this step with a selector clause of each open clause.
  std::optional<StepId> open_goal;
  /// With `open_goal`: the position in the matrix of each clause of `to_satisfy`.
  std::vector<std::uint32_t> open_clauses;
};

/// The ghosts that the encoding needs are added to `variables`.
CubeEncoding encode_cube_side(const Formula& formula, const SolverOptions& options, Variables& variables,
                              ProofLog& log);

}  // namespace qwitness
