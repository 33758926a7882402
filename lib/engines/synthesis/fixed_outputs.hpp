#pragma once

#include <cstdint>

#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

/// The preprocessing of functional synthesis, for a relation F(X,Y) with the inputs X and the outputs Y. It
/// finds outputs that can be *fixed* to a function of the inputs without loss: an input that has a solution
/// still has one once these functions are substituted. BFSS (Akshay, Chakraborty, Goel, Kulal and Shah 2018)
/// and Manthan (Golia, Slivovsky, Roy and Meel 2021) begin in the same way.
///
///   - An output is *forced*, or uniquely defined, if no input with a solution allows both of its values.
///   - It is *unate* if the matrix reads it with one sign only, so that one constant is always as good.
///
/// Both tests are incomplete, and their work is bounded by the size of the relation.
Functions fix_outputs(CircuitQbf& qbf, SolutionSolver& solver, std::uint64_t& ticks);

}  // namespace qwitness
