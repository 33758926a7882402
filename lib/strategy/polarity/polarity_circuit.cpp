#include "strategy/polarity/polarity_circuit.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/game.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/list_builder.hpp"
#include "strategy/merged_literals.hpp"
#include "strategy/polarity/exclusions.hpp"
#include "strategy/polarity/guarded_proof.hpp"
#include "strategy/polarity/late_reduction.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

/// Fills `reducible`, and gives the merged literals in it.
MergedLiterals merge_two_sided(const Game& game, const GuardedProof& guarded, Clauses& reducible) {
  const Var first = guarded.guarded_variables().last;
  std::vector<MergedLiterals::Entry> entries;
  // Equal literals in a row make one stretch of a list.
  HashIndex known;
  const auto merged = [&](Lit positive_term) {
    const Var var = guarded.literal_of(positive_term).var();
    const Signal phase = guarded.has(positive_term, game.depth(var));
    if (phase.is_constant()) return Lit(var, phase == always_false);
    limits::require(entries.size(), limits::count, "merges");
    const std::uint32_t position =
        known.insert(pair_key(index(var), index(phase)), static_cast<std::uint32_t>(entries.size()));
    if (position == entries.size()) entries.push_back({var, phase});
    return Lit(var_at(index(first) + position));
  };
  for (std::size_t inference = 0; inference < guarded.removed.size(); ++inference) {
    for (const Lit term : guarded.removed[inference]) reducible.push(guarded.literal_of(term));
    for (const GuardedProof::TwoSided terms : guarded.removed_two_sided[inference])
      reducible.push(merged(terms.positive));
    reducible.close();
  }
  return {first, std::move(entries)};
}

FlatLists<Signal> copy_gates(Strategy& strategy) {
  FlatLists<Signal> copies;
  Aig& aig = strategy.aig;
  for (const Gate& gate : strategy.formula->gates) {
    const auto input = [&](std::size_t i) { return strategy.signal(gate.inputs[i]); };
    Signal output = always_true;
    if (gate.kind == Gate::Kind::And) {
      for (const Lit literal : gate.inputs) copies.push(output = aig.both(output, strategy.signal(literal)));
    } else {
      const bool is_xor = gate.kind == Gate::Kind::Xor;
      copies.push(output = aig.choose(input(0), input(1) ^ is_xor, input(is_xor ? 1 : 2)));
    }
    copies.close();
    strategy.signals[gate.output.var()] = output ^ gate.output.negative();
  }
  return copies;
}

void choose_by_encoding_variables(const CheckedProof& proof, GuardedProof& guarded, Strategy& strategy) {
  for (std::size_t step = 0; step < guarded.steps.size(); ++step) {
    const Lit pivot = guarded.literal_of(guarded.steps[step].pivot_in_running);
    if (proof.game().formula().prefix.contains(pivot.var())) continue;
    // Without an earlier test the choice is the pivot itself, and no gate reads that.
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
  const auto terms = FlatLists<Var>::grouped(blocks + 1, [&](auto emit) {
    for (const Var term : guarded.guarded_variables()) {
      const Var var = guarded.literal_of(Lit(term)).var();
      emit(prefix.contains(var) ? prefix.block_of(var) : blocks, term);
    }
  });
  const auto build_terms = [&](std::size_t block) {
    for (const Var term : terms[block]) {
      const GuardedProof::Guard& guard = guarded.guard(Lit(term));
      strategy.signals[term] = strategy.aig.both(guarded.presence(guard).has, strategy.signal(guard.inner));
    }
  };
  for (std::size_t block = 0; block < blocks; ++block) {
    builder.build_list(block);
    builder.build_functions(block);
    build_terms(block);
  }
  if (guarded.choices.total() > 0) circuit.gate_copies = copy_gates(strategy);
  build_terms(blocks);
  choose_by_encoding_variables(proof, guarded, strategy);
}

}  // namespace

PolarityCircuit extract_by_polarity(const CheckedProof& proof, Strategy& strategy) {
  assert(strategy.formula == &proof.game().formula() && strategy.winner == proof.game().winner());
  assert(!proof.rules().definitions);
  LateReduction late = reduce_late(proof);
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
