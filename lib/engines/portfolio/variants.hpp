#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "engines/qcdcl/options.hpp"

namespace qwitness {

/// Whether decisions keep to the order of the prefix, or to learned dependencies (Peitl 2019, chapter 4).
enum class Order : std::uint8_t { Prefix, Learned };

SolverOptions variant_with(Order order, Heuristic heuristic, GateUse gates);

/// The variants that take turns where QCDCL is the only engine. docs/solver.md gives the rule and its
/// measurements.
std::vector<SolverOptions> default_variants(const Formula& formula, bool plain_proof, std::uint64_t seed);

/// With preprocessing, the default variants are shared out. Two take the simplified formula. Those that
/// propagate gates stay on the original, beside them, since preprocessing destroys gates.
std::vector<SolverOptions> variants_for_simplified(const Formula& simplified, bool plain_proof,
                                                   std::uint64_t seed);
std::vector<SolverOptions> variants_beside_simplified(const Formula& formula, bool plain_proof,
                                                      std::uint64_t seed);

}  // namespace qwitness
