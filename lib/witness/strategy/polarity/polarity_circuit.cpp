#include "witness/strategy/polarity/polarity_circuit.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/gate_copies.hpp"
#include "witness/strategy/list_builder.hpp"
#include "witness/strategy/merged_literals.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/guarded_proof.hpp"
#include "witness/strategy/polarity/late_reduction.hpp"

namespace qwitness {
namespace {

/// Fills `reducible`, and gives the merged literals in it.
MergedLiterals merge_two_sided(const Game& game, const GuardedProof& guarded, Clauses& reducible) {
  const Var first = guarded.guarded_variables().last;
  std::vector<MergedLiterals::Entry> entries;
  // The same variable and phase get the same literal, so that a list can join its entries into a stretch.
  HashIndex known;
  const auto merged = [&](Lit positive_proxy) {
    const Var var = guarded.literal_of(positive_proxy).var();
    const Signal phase = guarded.has(positive_proxy, game.depth(var));
    if (phase.is_constant()) return Lit(var, phase == always_false);
    limits::require(entries.size(), limits::count, "merges");
    const std::uint32_t position =
        known.insert(pair_key(index(var), index(phase)), static_cast<std::uint32_t>(entries.size()));
    if (position == entries.size()) entries.push_back({var, phase});
    return Lit(var_at(index(first) + position));
  };
  for (std::size_t inference = 0; inference < guarded.removed.size(); ++inference) {
    for (const Lit proxy : guarded.removed[inference]) reducible.push(guarded.literal_of(proxy));
    for (const GuardedProof::TwoSided proxies : guarded.removed_two_sided[inference])
      reducible.push(merged(proxies.positive));
    reducible.close();
  }
  return {first, std::move(entries)};
}

void choose_by_encoding_variables(const CheckedProof& proof, GuardedProof& guarded, Strategy& strategy) {
  for (std::size_t step = 0; step < guarded.steps.size(); ++step) {
    const Lit pivot = guarded.literal_of(guarded.steps[step].pivot_in_running);
    if (proof.game().formula().prefix.contains(pivot.var())) continue;
    // Without tests the choice takes no gate, so it can be the variable itself. Else it needs the copy.
    choose_by_pivot(guarded, step, guarded.choices[step].empty() ? input_of(pivot) : strategy.signal(pivot),
                    strategy.aig);
  }
}

/// Builds the gates that read functions, from the outside in.
void build_functions(const CheckedProof& proof, PolarityCircuit& circuit, Strategy& strategy) {
  GuardedProof& guarded = circuit.guarded;
  const Prefix& prefix = strategy.formula->prefix;
  const std::size_t blocks = prefix.blocks().size();
  ListBuilder builder(
      circuit.lists, strategy, [&](InferenceIndex i) { return circuit.reducible[index(i)]; },
      [&](InferenceIndex i) { return guarded.conclusions[index(i)]; });
  const auto proxies = FlatLists<Var>::grouped(blocks + 1, [&](auto emit) {
    for (const Var proxy : guarded.guarded_variables()) {
      const Var var = guarded.literal_of(Lit(proxy)).var();
      emit(prefix.contains(var) ? prefix.block_of(var) : blocks, proxy);
    }
  });
  const auto build_proxies = [&](std::size_t block) {
    for (const Var proxy : proxies[block]) {
      const GuardedProof::Guard& guard = guarded.guard(Lit(proxy));
      strategy.signals[proxy] =
          strategy.aig.create_and(guarded.presence(guard).has, strategy.signal(guard.inner));
    }
  };
  for (std::size_t block = 0; block < blocks; ++block) {
    builder.build_list(block);
    builder.build_functions(block);
    build_proxies(block);
  }
  if (guarded.choices.total() > 0) circuit.gate_copies = copy_gates(strategy);
  build_proxies(blocks);
  choose_by_encoding_variables(proof, guarded, strategy);
}

}  // namespace

PolarityCircuit extract_by_polarity(const CheckedProof& proof, Strategy& strategy) {
  assert(strategy.formula == &proof.game().formula() && strategy.winner == proof.game().winner());
  assert(!proof.rules().definitions);
  LateReduction late = reduce_late(proof);
  for (const Lit literal : late.constant) strategy.signals[literal.var()] = always_false ^ literal.negative();
  Exclusions exclusions = find_exclusions(proof, late);
  GuardedProof guarded = guard_literals(proof, std::exchange(late, {}), exclusions, strategy.aig);
  Clauses reducible;
  DecisionLists lists(proof, merge_two_sided(proof.game(), guarded, reducible));
  PolarityCircuit circuit{
      std::move(exclusions), std::move(guarded), std::move(reducible), {}, std::move(lists)};
  build_functions(proof, circuit, strategy);
  return circuit;
}

}  // namespace qwitness
