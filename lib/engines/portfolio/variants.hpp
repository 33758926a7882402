#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "engines/qcdcl/options.hpp"

namespace qwitness {

enum class Order : std::uint8_t { Prefix, Learned };

SolverOptions variant_with(Order order, Heuristic heuristic, GateUse gates);

/// The variants that take turns where QCDCL is the only engine. docs/solver.md gives the rule and its
/// measurements.
std::vector<SolverOptions> default_variants(const Formula& formula, bool plain_proof, std::uint64_t seed);

/// With preprocessing, the default variants are shared out. Those that live on gates stay on the formula,
/// since preprocessing destroys gates. Two others take what it has left.
std::vector<SolverOptions> variants_for_simplified(const Formula& simplified, bool plain_proof,
                                                   std::uint64_t seed);
std::vector<SolverOptions> variants_beside_simplified(const Formula& formula, bool plain_proof,
                                                      std::uint64_t seed);

}  // namespace qwitness
