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

/// What the cube side starts from. The more it has, the sooner it can tell that the matrix is satisfied.
///
///   - For a plain CNF it has nothing. It learns only from initial cubes, which must meet every clause.
///   - For a circuit it has the gates over ghosts, and the negated output. They propagate as the clauses do.
///   - For gates found in a CNF it has their definitions over ghosts. The clauses that those imply are
///     *settled*, and the others *open*. The *open goal* says that an open clause is false. Either initial
///     cubes meet just the open clauses, or that goal and its selectors propagate too.
///
/// Invariant: each constraint here is an axiom of `game`, or comes with the step that derives it.
struct CubeEncoding {
  explicit CubeEncoding(Game cube_game) : game(std::move(cube_game)) {}

  Game game;
  /// Axioms, as negated cubes over the solver's variables.
  Clauses axioms;
  /// The open goal over the solver's variables, if it is to propagate.
  std::optional<std::vector<Lit>> dual_goal;
  StepId dual_goal_step = unlogged;

  /// The clauses that an initial cube must meet, over the solver's variables.
  Clauses to_satisfy;
  /// Set if those are just the open clauses. Then an initial cube is no axiom, but is derived by resolving
  /// this step with a selector clause for each.
  std::optional<StepId> open_goal;
  std::vector<std::uint32_t> open_clauses;
};

/// Adds the ghosts that it needs to `variables`.
CubeEncoding encode_cube_side(const Formula& formula, const SolverOptions& options, Variables& variables,
                              ProofLog& log);

}  // namespace qwitness
