#include "witness/optimise/techniques/rewriting.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/techniques/rewriting_library.hpp"

namespace qwitness {
namespace {

/// A cut with one leaf too many may shrink again, where two of its leaves share their fanins.
struct SmallCut {
  /// Sorted, and filled up with the constant.
  std::array<Node, variable_functions.size() + 1> nodes{};
  std::size_t size = 0;

  std::span<const Node> leaves() const { return std::span(nodes).first(size); }
  bool operator==(const SmallCut&) const = default;

  /// False if there is no room.
  bool insert(Node leaf) {
    const auto end = nodes.begin() + static_cast<std::ptrdiff_t>(size);
    const auto place = std::find_if(nodes.begin(), end, [&](Node other) { return other >= leaf; });
    if (place != end && *place == leaf) return true;
    if (size == nodes.size()) return false;
    std::copy_backward(place, end, end + 1);
    *place = leaf;
    ++size;
    return true;
  }
};

/// The cut in which a leaf has given way to its fanins.
std::optional<SmallCut> expanded(const Network& network, const SmallCut& cut, Node gate) {
  SmallCut result;
  for (const Node leaf : cut.leaves()) {
    if (leaf != gate) result.nodes.at(result.size++) = leaf;
  }
  const auto [a, b] = network.fanins(gate);
  return result.insert(a.node()) && result.insert(b.node()) ? std::optional(result) : std::nullopt;
}

/// Enumerates breadth first from the root. Cuts that were stored for each gate would go stale as gates are
/// replaced.
void enumerate_cuts(const Network& network, Node root, std::vector<SmallCut>& cuts) {
  constexpr std::size_t most_cuts = 40;
  cuts = {SmallCut{{root}, 1}};
  for (std::size_t next = 0; next < cuts.size() && cuts.size() < most_cuts; ++next) {
    const SmallCut cut = cuts[next];
    for (const Node leaf : cut.leaves()) {
      const std::optional<SmallCut> wider =
          network.is_gate(leaf) ? expanded(network, cut, leaf) : std::nullopt;
      if (wider && std::ranges::find(cuts, *wider) == cuts.end()) cuts.push_back(*wider);
    }
  }
}

Function4 function_of_root(const Network& network, const Replacer& replacer,
                           std::vector<Function4>& functions) {
  const auto function_of = [&](Signal signal) {
    const Node node = signal.node();
    const Function4 function = replacer.leaves().contains(node)
                                   ? variable_functions.at(replacer.leaves().position(node))
                                   : functions[replacer.cone().position(node)];
    return static_cast<Function4>(signal.negative() ? ~function : function);
  };
  functions.clear();
  for (const Node gate : replacer.cone().nodes())
    functions.push_back(function_of(network.fanins(gate)[0]) & function_of(network.fanins(gate)[1]));
  return functions.back();
}

}  // namespace

void rewrite(Network& network, RewritingLibrary& library, const PassOptions& options, WorkBudget& budget) {
  Replacer replacer(network, options, budget);
  std::vector<SmallCut> cuts;
  std::vector<Function4> functions;
  while (const std::optional<Node> root = replacer.next_root()) {
    enumerate_cuts(network, *root, cuts);
    constexpr std::uint64_t ticks_per_cut = 30;
    budget.spend(ticks_per_cut * cuts.size());
    // The first two cuts are the root itself and its fanins.
    for (const SmallCut& cut : std::span(cuts).subspan(2)) {
      if (cut.size > variable_functions.size()) continue;
      replacer.set_cut(cut.leaves());
      const RewritingLibrary::Match match =
          library.match(function_of_root(network, replacer, functions), budget);
      std::array<Signal, variable_functions.size()> inputs;
      for (std::size_t i = 0; i < inputs.size(); ++i)
        inputs.at(i) = Signal(cut.nodes.at(match.variables.at(i)), (match.negations >> i & 1) != 0);
      for (const Subcircuit& circuit : library.circuits(match)) {
        replacer.propose(circuit, inputs, match.negates_output);
        // Where only the root would be freed, a replacement is an existing node, as resubstitution finds
        // them.
        if (replacer.mffc().size() == 1 && options.objective == Objective::Area) break;
      }
    }
    replacer.take_best();
  }
}

}  // namespace qwitness
