#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "proof/game.hpp"
#include "proof/step.hpp"
#include "solver/options.hpp"
#include "solver/proof_log.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// What the cube side starts from.
struct CubeEncoding {
  explicit CubeEncoding(Game cube_game) : game(std::move(cube_game)) {}

  Game game;
  /// Axioms, as negated cubes over the solver's variables.
  Clauses axioms;
  /// Derived constraints and their steps.
  Clauses lemmas;
  std::vector<StepId> lemma_steps;

  /// The clauses that an initial cube must meet, over the solver's variables.
  Clauses to_satisfy;
  /// Set if those are not all clauses. Then an initial cube is no axiom, but resolves this step, which says
  /// that one of them is false, with the selector clauses.
  std::optional<StepId> open_goal;
  std::vector<std::uint32_t> open_clauses;
};

/// Adds the ghosts that it needs to `variables`.
CubeEncoding encode_cube_side(const Formula& formula, const SolverOptions& options, Variables& variables,
                              ProofLog& log);

}  // namespace qwitness
