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
#include "witness/strategy/polarity/postponed_reductions.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {
namespace {

/// Fills `PolarityCircuit::reducible`, and returns the merged literals that stand in it for mixed variables.
MergedLiterals merge_mixed_variables(const Game& game, const RestrictedProof& restricted,
                                     Clauses& reducible) {
  const Var first = restricted.guarded_variables().last;
  std::vector<MergedLiterals::Entry> entries;
  // Equal variables with equal phases get one literal, so that a decision list can join neighbouring entries.
  HashIndex known;
  const auto merged = [&](Lit positive) {
    const Var var = restricted.literal_of(positive).var();
    const Signal phase = restricted.contains(positive, game.depth(var));
    if (phase.is_constant()) return Lit(var, phase == always_false);
    limits::require(entries.size(), limits::count, "merges");
    const std::uint32_t position =
        known.insert(pair_key(index(var), index(phase)), static_cast<std::uint32_t>(entries.size()));
    if (position == entries.size()) entries.push_back({var, phase});
    return Lit(var_at(index(first) + position));
  };
  for (std::size_t inference = 0; inference < restricted.removed.size(); ++inference) {
    for (const Lit effective : restricted.removed[inference])
      reducible.push(restricted.literal_of(effective));
    for (const RestrictedProof::Mixed mixed : restricted.removed_mixed[inference])
      reducible.push(merged(mixed.positive));
    reducible.close();
  }
  return {first, std::move(entries)};
}

/// Finishes the resolutions whose pivot is a Tseitin variable, which `restrict_proof` had to leave open.
void choose_by_encoding_variables(const CheckedProof& proof, RestrictedProof& restricted,
                                  Strategy& strategy) {
  for (std::size_t step = 0; step < restricted.steps.size(); ++step) {
    const Lit pivot = restricted.literal_of(restricted.steps[step].pivot_in_running);
    if (proof.game().formula().prefix.contains(pivot.var())) continue;
    // Without tests the choice takes no gate, so it can be the Tseitin variable itself. A gate cannot read
    // such a variable, and must read the copy of its function.
    choose_by_pivot(restricted, step,
                    restricted.choices[step].empty() ? input_of(pivot) : strategy.signal(pivot),
                    strategy.aig);
  }
}

/// Builds the decision lists and the effective literals, block by block from the outside in: the conditions
/// of a list read the effective literals of outer blocks, and those read the functions of their variables.
void build_functions(const CheckedProof& proof, PolarityCircuit& circuit, Strategy& strategy) {
  RestrictedProof& restricted = circuit.restricted;
  const Prefix& prefix = strategy.formula->prefix;
  const std::size_t blocks = prefix.blocks().size();
  ListBuilder builder(
      circuit.lists, strategy, [&](InferenceIndex i) { return circuit.reducible[index(i)]; },
      [&](InferenceIndex i) { return restricted.conclusions[index(i)]; });
  // The last group is for Tseitin variables, which lie in no block of the prefix.
  const auto guarded_by_block = FlatLists<Var>::grouped(blocks + 1, [&](auto emit) {
    for (const Var effective : restricted.guarded_variables()) {
      const Var var = restricted.literal_of(Lit(effective)).var();
      emit(prefix.contains(var) ? prefix.block_of(var) : blocks, effective);
    }
  });
  const auto build_guards = [&](std::size_t block) {
    for (const Var effective : guarded_by_block[block]) {
      const RestrictedProof::Guard& guard = restricted.guard(Lit(effective));
      strategy.signals[effective] =
          strategy.aig.create_and(restricted.gates_of(guard).contains, strategy.signal(guard.inner));
    }
  };
  for (std::size_t block = 0; block < blocks; ++block) {
    builder.build_list(block);
    builder.build_functions(block);
    build_guards(block);
  }
  if (restricted.choices.total() > 0) circuit.gate_copies = copy_gates(strategy);
  build_guards(blocks);
  choose_by_encoding_variables(proof, restricted, strategy);
}

}  // namespace

PolarityCircuit extract_by_polarity(const CheckedProof& proof, Strategy& strategy) {
  assert(strategy.formula == &proof.game().formula() && strategy.winner == proof.game().winner());
  assert(!proof.rules().definitions);
  PostponedReductions postponed = postpone_reductions(proof);
  // The function of a pure literal's variable is the constant that falsifies the literal.
  for (const Lit literal : postponed.pure_literals)
    strategy.signals[literal.var()] = always_false ^ literal.negative();
  Exclusions exclusions = find_exclusions(proof, postponed);
  RestrictedProof restricted = restrict_proof(proof, std::exchange(postponed, {}), exclusions, strategy.aig);
  Clauses reducible;
  DecisionLists lists(proof, merge_mixed_variables(proof.game(), restricted, reducible));
  PolarityCircuit circuit{
      std::move(exclusions), std::move(restricted), std::move(reducible), {}, std::move(lists)};
  build_functions(proof, circuit, strategy);
  return circuit;
}

}  // namespace qwitness
