#pragma once

#include <cstdint>

#include "engines/circuit_qbf/board.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

/// Finds outputs that can be fixed without loss: if an input has a solution, then it has the same one with
/// these functions put in. BFSS (Akshay, Chakraborty, Goel, Kulal and Shah 2018) and Manthan (Golia,
/// Slivovsky, Roy and Meel 2021) begin in the same way.
///
///   - An output is *forced* if what the relation requires never allows both of its values.
///   - It is *unate* if the matrix reads it with one sign only, and so one value is always as good.
///
/// The work is bounded by the size of the relation.
Functions fix_outputs(Board& board, SolutionSolver& solver, std::uint64_t& ticks);

}  // namespace qwitness
