#include "solver/selection.hpp"

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "solver/options.hpp"

namespace qwitness {

std::vector<SolverOptions> default_variants(const Formula& formula, bool plain_proof, std::uint64_t seed) {
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  const auto variant = [&](bool learns_dependencies, Heuristic heuristic, GateUse gates) {
    SolverOptions options;
    options.dependency_learning = learns_dependencies;
    options.heuristic = heuristic;
    options.gates = plain_proof || is_circuit ? GateUse::Off : gates;
    options.seed = seed;
    return options;
  };
  // Without an alternation there is no dependency to learn and no cube to gain.
  if (formula.prefix.blocks().size() <= 1) {
    return {variant(false, Heuristic::Vsids, GateUse::Off), variant(false, Heuristic::Vmtf, GateUse::Off)};
  }
  if (is_circuit) {
    return {variant(true, Heuristic::Vsids, GateUse::Off), variant(false, Heuristic::Vmtf, GateUse::Off),
            variant(true, Heuristic::Vmtf, GateUse::Off)};
  }
  return {variant(true, Heuristic::Vmtf, GateUse::Off), variant(false, Heuristic::Vsids, GateUse::Dual),
          variant(true, Heuristic::Vsids, GateUse::Dual), variant(false, Heuristic::Vmtf, GateUse::Cubes)};
}

}  // namespace qwitness
