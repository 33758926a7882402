#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engines/circuit_qbf/board.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/hinted_proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Parts that one solver has served, with its proof of their refutations.
struct ProvedParts {
  /// The parts must have their refutations, and outlive this. The solver can solve no more.
  ProvedParts(std::unique_ptr<SolutionSolver> finished_solver, std::vector<const Part*> its_parts);

  std::unique_ptr<SolutionSolver> solver;
  std::vector<const Part*> parts;
  HintedProof proof;
};

/// The witness of a plan, each part of which must be in one of the groups. The circuit has only the responses
/// that their proofs rest on.
Witness witness_of_plan(std::shared_ptr<Board> board, const Plan& plan, std::span<const ProvedParts> groups);

}  // namespace qwitness
