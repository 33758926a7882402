#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "qcdcl/options.hpp"

namespace qwitness {

/// The variants that take turns by default. docs/solver.md gives the rule and its measurements.
std::vector<SolverOptions> default_variants(const Formula& formula, bool plain_proof, std::uint64_t seed);

}  // namespace qwitness
