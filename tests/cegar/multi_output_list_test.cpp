#include "engines/circuit_qbf/multi_output_list.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "certify/validation.hpp"
#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "definitions/definitions.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/objective_lemmas.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/reduction_witness.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

/// A decision list whose entry k has input k for its condition. The last two inputs serve as values.
struct RandomList {
  static constexpr std::size_t outputs = 3;

  explicit RandomList(Random& random) : entries(random.below(9) + 1) {
    const std::array choices{always_false, always_true, Aig::input(entries), ~Aig::input(entries + 1)};
    for (std::vector<MultiOutputList::Value>& own : values) {
      for (std::uint32_t entry = 0; entry < entries; ++entry) {
        if (!random.one_in(3) || (own.empty() && entry + 1 == entries))
          own.push_back({entry, random.pick(choices)});
      }
    }
  }

  std::size_t entries;
  std::array<std::vector<MultiOutputList::Value>, outputs> values;
};

std::vector<Signal> first_inputs(std::size_t count) {
  std::vector<Signal> inputs;
  for (std::size_t i = 0; i < count; ++i) inputs.push_back(Aig::input(i));
  return inputs;
}

}  // namespace

TEST_CASE(
    "each output of a decision list takes the value of the first entry that applies, if that gives one") {
  for (std::uint64_t i = 0; i < case_count(200); ++i) {
    Random random(i);
    const RandomList model(random);
    Aig aig(model.entries + 2);
    Derivation unused;
    MultiOutputList list(aig, first_inputs(model.entries), unused);
    std::vector<Signal> functions;
    for (const auto& values : model.values) functions.push_back(list.function(list.add_output(values)));
    for (unsigned row = 1; row < 1U << aig.input_count(); ++row) {
      std::vector<bool> inputs;
      for (std::size_t k = 0; k < aig.input_count(); ++k) inputs.push_back((row >> k) % 2 == 1);
      const Evaluation evaluation(aig, inputs);
      for (std::size_t output = 0; output < RandomList::outputs; ++output) {
        for (const auto [entry, signal] : model.values.at(output)) {
          if (static_cast<int>(entry) == std::countr_zero(row))
            REQUIRE(evaluation.is_true(functions[output]) == evaluation.is_true(signal));
        }
      }
    }
  }
}

TEST_CASE("an output takes gates for the changes of its value, and not for its entries") {
  constexpr std::uint32_t entries = 1024;
  Aig aig(entries);
  Derivation unused;
  MultiOutputList list(aig, first_inputs(entries), unused);
  const std::size_t shared = aig.gates().size();
  std::vector<MultiOutputList::Value> values;
  for (std::uint32_t entry = 0; entry < entries; ++entry)
    values.push_back({entry, always_true ^ (entry >= 700)});
  list.add_output(values);
  CHECK(aig.gates().size() - shared <= 10);
}

TEST_CASE("lists under different guards, on one quantifier level, are proved independently") {
  // Output 3 must equal input 1, and output 4 must differ from input 2.
  const Formula formula =
      parse_formula("forall(1, 2)|exists(3, 4)|output(7)|5 = xor(1, 3)|6 = xor(2, 4)|7 = and(-5, 6)");
  CircuitQbf qbf(formula, definitions_of_gates(formula));
  ReductionProof proof(qbf.graph(), /*spill=*/nullptr);
  const Hint matrix_is_false =
      ObjectiveLemmas(qbf, Player::Exists, proof.lemmas)[qbf.objective(Player::Forall)];
  std::uint64_t ticks = 0;
  Substitution substitution(qbf.graph(), ticks);
  const auto holds = [&](std::uint32_t part) { return qbf.signal(Lit(Var{4 + part}, part == 0)); };
  std::array<Hints, 2> reductions;
  for (const bool value : {false, true}) {
    for (const std::uint32_t part : {0U, 1U}) {
      substitution.begin({.first_level = 2});
      substitution.assign(Aig::input(2 + part), always_false ^ value);
      const Signal condition = substitution.image(holds(part));
      const auto cite = [&](Signal output) { return proof.assign(output, substitution.image(output)); };
      proof.begin_reduction(2, condition, holds(part));
      reductions.at(part).push_back(
          proof.end_reduction(std::array{substitution.prove(holds(part), condition, cite, proof.lemmas)}));
    }
  }
  Hints hints{proof.lemmas.add({holds(0)}, reductions[0]), proof.lemmas.add({holds(1)}, reductions[1])};
  for (const Signal gate : Conjuncts(qbf.graph(), std::array{qbf.objective(Player::Exists)}, 1).gates)
    hints.push_back(long_clause(qbf.graph(), gate));
  hints.push_back(matrix_is_false);
  proof.lemmas.conclusions = {proof.lemmas.add({}, hints)};

  const Witness witness = extract_witness(qbf, Player::Exists, std::move(proof));
  CHECK(validate(witness, {.search = SearchPolicy::Forbid}).verdict.value().winner_of(formula) ==
        Player::Exists);
  CHECK(witness.strategy.signals[Var{2}] == Aig::input(0));
  CHECK(witness.strategy.signals[Var{3}] == ~Aig::input(1));
}

}  // namespace qwitness::testing
