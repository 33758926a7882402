#pragma once

#include <memory>

#include "board/board.hpp"
#include "synthesis/plan.hpp"
#include "synthesis/solution_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The witness of a plan, in which each part has its refutation. The circuit has only the responses that
/// those rest on. The solver must not be used afterwards.
Witness witness_of_plan(std::shared_ptr<Board> board, const Plan& plan, SolutionSolver& solver);

}  // namespace qwitness
