#include "witness/optimise/strategy_network.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/proof/journal_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// The journal has each gate with its first operands. This replaces each live gate whose fanins have changed
/// since by a gate that was created with them, so that the journal's gates include the optimised circuit.
Journal with_final_gates(Network& network) {
  Journal journal = network.journal();
  for (const Node gate : network.sort_gates()) {
    const auto [first_left, first_right] = journal.gates().operands(gate);
    const Aig::Operands operands{journal.current(first_left), journal.current(first_right)};
    if (operands.left == first_left && operands.right == first_right) continue;
    const Node final_gate = journal.add_gate(operands);
    journal.add_step({gate, Signal(final_gate), /*is_by_sat=*/false}, std::array{final_gate, gate});
  }
  return journal;
}

/// Its conclusions are the earlier links: for each literal of the winner's in turn, that it implies its
/// earlier function.
Derivation prove_earlier_links(const Journal& journal, const Network& network,
                               const std::vector<Var>& winners) {
  Derivation proof;
  const JournalProof steps(journal, proof);
  Hints hints;
  for (std::size_t i = 0; i < winners.size(); ++i) {
    for (const Lit literal : {Lit(winners[i]), ~Lit(winners[i])}) {
      const Signal function = network.first_output(i) ^ literal.negative();
      hints.clear();
      steps.cite_steps_from(function, hints);
      hints.push_back(Hint::link(literal.var()));
      proof.conclusions.push_back(proof.add({~input_of(literal), function}, hints));
    }
  }
  proof.trim();
  return proof;
}

}  // namespace

StrategyNetwork::StrategyNetwork(const Strategy& strategy)
    : network_(strategy.formula->prefix.size()), originals_{always_false} {
  assert(strategy.care_sets.empty());
  const Prefix& prefix = strategy.formula->prefix;
  NodeMap<Signal> copies(strategy.aig.node_count());
  for (const Var var : prefix.variables()) {
    input_levels_.push_back(prefix.block_of(var) + 1);
    copies[input_of(Lit(var)).node()] = originals_.emplace_back(input_of(Lit(var)));
  }
  const auto copy_of = [&](Signal signal) { return copies[signal.node()] ^ signal.negative(); };
  const std::vector<Signal> outputs = strategy.functions();
  const NodeMap<std::uint8_t> is_read = strategy.aig.cone(outputs);
  for (const Node gate : strategy.aig.gates()) {
    if (is_read[gate] == 0) continue;
    const auto [left, right] = strategy.aig.operands(gate);
    copies[gate] = network_.copy_gate(copy_of(left), copy_of(right));
    originals_.emplace_back(gate);
  }
  for (const Signal output : outputs) network_.add_output(copy_of(output));
  network_.remove_unread_gates(Node{});
}

CircuitSize StrategyNetwork::size() {
  CircuitSize size;
  for (const Node gate : network_.sort_gates())
    size = {size.gates + 1, std::max(size.depth, network_.depth(gate))};
  return size;
}

Witness StrategyNetwork::finish(const Witness& earlier) && {
  const Journal journal = with_final_gates(network_);
  const std::vector<Var> winners = earlier.strategy.winner_variables();
  Witness result{earlier.strategy, {}, earlier.cited_goals};
  Aig& aig = result.strategy.aig;
  NodeMap<Signal> copies = std::move(originals_);
  const auto copy_of = [&](Signal signal) { return copies[signal.node()] ^ signal.negative(); };

  std::vector<Signal> outputs;
  for (std::size_t i = 0; i < network_.output_count(); ++i)
    outputs.push_back(journal.current(network_.output(i)));
  auto links = std::make_shared<Derivation>();
  if (earlier.lemmas) *links = prove_earlier_links(journal, network_, winners);
  // Only the gates that an output or a lemma needs are copied.
  std::vector<Signal> needed = outputs;
  links->rename([&](Signal signal) { return needed.emplace_back(signal); });
  const NodeMap<std::uint8_t> is_needed = journal.gates().cone(needed);
  while (copies.size() < journal.gates().node_count()) {
    const auto gate = static_cast<Node>(copies.size());
    const auto [left, right] = journal.gates().operands(gate);
    copies.push_back(is_needed[gate] != 0 ? aig.create_and(copy_of(left), copy_of(right)) : always_false);
  }
  aig.forget_hashes();
  for (std::size_t i = 0; i < winners.size(); ++i) result.strategy.signals[winners[i]] = copy_of(outputs[i]);
  if (!earlier.lemmas) return result;

  links->rename(copy_of);
  result.lemmas = [links, winners, &earlier](LemmaWriter& writer) {
    const std::vector<ClauseId> lemmas = writer.replay(*links);
    LitMap<ClauseId> by_literal(2 * earlier.strategy.formula->prefix.size());
    for (std::size_t i = 0; i < lemmas.size(); ++i) by_literal[Lit(winners[i / 2], i % 2 != 0)] = lemmas[i];
    LemmaWriter earlier_writer(writer, earlier.strategy, by_literal);
    earlier.lemmas(earlier_writer);
  };
  return result;
}

}  // namespace qwitness
