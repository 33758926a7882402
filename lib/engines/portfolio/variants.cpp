#include "engines/portfolio/variants.hpp"

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/qcdcl/options.hpp"

namespace qwitness {

SolverOptions variant_with(Order order, Heuristic heuristic, GateUse gates) {
  SolverOptions options;
  options.dependency_learning = order == Order::Learned;
  options.heuristic = heuristic;
  options.gates = gates;
  return options;
}

std::vector<SolverOptions> default_variants(const Formula& formula, bool plain_proof, std::uint64_t seed) {
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  const auto variant = [&](Order order, Heuristic heuristic, GateUse gates) {
    SolverOptions options = variant_with(order, heuristic, plain_proof || is_circuit ? GateUse::Off : gates);
    options.seed = seed;
    return options;
  };
  // Without an alternation there is no dependency to learn and no cube to gain.
  if (formula.prefix.blocks().size() <= 1) {
    return {variant(Order::Prefix, Heuristic::Vsids, GateUse::Off),
            variant(Order::Prefix, Heuristic::Vmtf, GateUse::Off)};
  }
  if (is_circuit) {
    return {variant(Order::Learned, Heuristic::Vsids, GateUse::Off),
            variant(Order::Prefix, Heuristic::Vmtf, GateUse::Off),
            variant(Order::Learned, Heuristic::Vmtf, GateUse::Off)};
  }
  return {variant(Order::Learned, Heuristic::Vmtf, GateUse::Off),
          variant(Order::Prefix, Heuristic::Vsids, GateUse::Dual),
          variant(Order::Learned, Heuristic::Vsids, GateUse::Dual),
          variant(Order::Prefix, Heuristic::Vmtf, GateUse::Cubes)};
}

std::vector<SolverOptions> variants_for_simplified(const Formula& simplified, bool plain_proof,
                                                   std::uint64_t seed) {
  const std::vector<SolverOptions> all = default_variants(simplified, plain_proof, seed);
  return {all.front(), all.back()};
}

std::vector<SolverOptions> variants_beside_simplified(const Formula& formula, bool plain_proof,
                                                      std::uint64_t seed) {
  std::vector<SolverOptions> all = default_variants(formula, plain_proof, seed);
  if (formula.form == Formula::Form::Circuit) return all;
  // A single block has only two variants, and no use for gates.
  if (all.size() <= 2) return {all.front()};
  return {all.begin() + 1, all.end() - 1};
}

}  // namespace qwitness
