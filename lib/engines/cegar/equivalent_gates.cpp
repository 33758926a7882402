#include "engines/cegar/equivalent_gates.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/cones.hpp"
#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "validate/cadical/sweeping.hpp"

namespace qwitness {

std::vector<EquivalentGates> find_equivalent_gates(const WideAig& graph, Signals roots, QuantifierLevel level,
                                                   LazySimulation& play, std::uint64_t& ticks) {
  const std::vector<Signal> cone = cone_of(graph, roots, level);
  Aig simplified(static_cast<std::size_t>(
      std::ranges::count_if(cone, [&](Signal signal) { return !graph.is_gate(signal); })));
  // Both are by the position in the cone, whose inputs come first.
  std::vector<Signal> copies;
  std::vector<bool> is_folded;
  const auto copy_of = [&](Signal signal) {
    if (graph.level(signal) < level) return play.is_true(signal) ? always_true : always_false;
    const auto place = std::ranges::lower_bound(cone, Signal(signal.node()));
    return copies[static_cast<std::size_t>(place - cone.begin())] ^ signal.negative();
  };
  std::vector<Signal> leaves;
  for (const Signal signal : cone) {
    leaves.clear();
    for (const Signal operand : graph.operands(signal)) leaves.push_back(copy_of(operand));
    const bool is_false = std::ranges::count(leaves, always_false) > 0;
    std::erase(leaves, always_true);
    is_folded.push_back(graph.is_gate(signal) && (is_false || leaves.size() <= 1));
    copies.push_back(graph.is_gate(signal) ? AndTree(simplified, leaves).root() : Aig::input(copies.size()));
  }
  // Sweeping counts no work of its own. This is a rough estimate, for two small SAT calls.
  constexpr std::uint64_t ticks_per_gate = 3000;
  ticks += ticks_per_gate * simplified.gates().size();
  merge_equivalent_nodes(simplified, copies);

  // From a node of the swept AIG to the code of the first signal that has its function.
  HashIndex firsts;
  firsts.insert(index(always_false.node()), index(always_false));
  std::vector<EquivalentGates> equivalences;
  for (std::size_t i = 0; i < cone.size(); ++i) {
    const Signal gate = cone[i] ^ copies[i].negative();
    const Signal first = Signal::from_code(firsts.insert(index(copies[i].node()), index(gate)));
    if (first != gate && !is_folded[i]) equivalences.push_back({gate, first});
  }
  return equivalences;
}

}  // namespace qwitness
