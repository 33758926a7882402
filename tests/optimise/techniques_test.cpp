#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "tests/optimise/random_strategy.hpp"
#include "tests/support/seeded.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/replacer.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/proof/journal_proof.hpp"
#include "witness/optimise/strategy_network.hpp"
#include "witness/optimise/techniques/balancing.hpp"
#include "witness/optimise/techniques/resubstitution.hpp"
#include "witness/optimise/techniques/rewriting.hpp"
#include "witness/optimise/techniques/rewriting_library.hpp"
#include "witness/optimise/techniques/sweeping.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

constexpr PassOptions for_area{Objective::Area, UINT32_MAX};

WorkBudget budget_of(std::uint64_t ticks = 1'000'000'000) {
  WorkBudget budget;
  budget.allow(ticks);
  return budget;
}

struct SmallNetwork : Network {
  SmallNetwork() : Network(8) {}

  Signal create_or(Signal x, Signal y) { return ~create_and(~x, ~y); }
  std::uint32_t output_depth() {
    sort_gates();
    return depth(output(0).node());
  }

  const Signal a = Aig::input(0);
  const Signal b = Aig::input(1);
  const Signal c = Aig::input(2);
  const Signal d = Aig::input(3);
  WorkBudget budget = budget_of();
  RewritingLibrary library{24};
};

}  // namespace

TEST_CASE(
    "a replacement merges the gates that it makes equal or constant, and removes those that nothing reads") {
  SmallNetwork n;
  const Signal long_way = n.create_and(n.a, n.create_or(n.a, n.b));
  n.add_output(n.create_and(n.create_and(long_way, n.c), n.d));
  n.add_output(n.create_and(n.create_and(n.a, n.c), n.d));
  n.add_output(n.create_and(long_way, ~n.a));
  n.replace(long_way.node(), n.a, std::array{n.fanins(long_way.node())[1].node(), long_way.node()});
  CHECK(n.output(0) == n.output(1));
  CHECK(n.output(2) == always_false);
  CHECK(n.live_gate_count() == 2);
  Derivation proof;
  CHECK_NOTHROW(JournalProof(n.journal(), proof));
}

TEST_CASE("a replacement by another function gets no proof") {
  SmallNetwork n;
  const Signal gate = n.create_and(n.a, n.b);
  n.add_output(gate);
  SUBCASE("by its window") {
    n.replace(gate.node(), n.a, std::array{gate.node()});
  }
  SUBCASE("by a SAT proof that never comes") {
    n.replace_by_sat(gate.node(), n.a);
  }
  Derivation proof;
  CHECK_THROWS_AS(JournalProof(n.journal(), proof), std::logic_error);
}

TEST_CASE("sweeping merges into the node whose latest input is earliest") {
  SmallNetwork n;
  // Both compute a & b, and the first reads the later input c.
  n.add_output(n.create_and(n.create_and(n.a, n.b), n.create_or(n.a, n.c)));
  n.add_output(
      n.create_and(n.create_and(n.a, n.create_or(n.a, n.b)), n.create_and(n.b, n.create_or(n.b, ~n.a))));
  n.add_output(n.create_and(n.create_and(n.a, n.c), n.create_and(~n.a, n.d)));
  sweep(n, {std::array<QuantifierLevel, 8>{1, 1, 3, 3, 3, 3, 3, 3}, 100}, n.budget);
  CHECK(n.output(0) == n.find_and(n.a, n.b));
  CHECK(n.output(1) == n.output(0));
  CHECK(n.output(2) == always_false);
  CHECK(n.live_gate_count() == 1);
}

TEST_CASE("balancing turns a chain into a tree, with the gates that there are already") {
  SmallNetwork n;
  Signal chain = always_true;
  for (std::size_t i = 0; i < 8; ++i) chain = n.create_and(chain, Aig::input(i));
  n.add_output(chain);
  n.add_output(n.create_and(n.b, n.d));
  balance(n, for_area, n.budget);
  CHECK(n.output_depth() == 3);
  CHECK(n.live_gate_count() == 7);
}

TEST_CASE("rewriting factors a sum of products") {
  SmallNetwork n;
  n.add_output(n.create_or(n.create_and(n.a, n.b), n.create_and(n.a, n.c)));
  rewrite(n, n.library, for_area, n.budget);
  CHECK(n.live_gate_count() == 2);
}

TEST_CASE("rewriting for depth pays a gate to move a late signal towards the output") {
  SmallNetwork n;
  Signal late = n.d;
  for (std::size_t i = 4; i < 8; ++i) late = n.create_and(~late, Aig::input(i));
  n.add_output(n.create_or(n.a, n.create_and(n.b, n.create_or(n.c, late))));
  n.add_output(late);
  const std::uint32_t depth = n.output_depth();
  rewrite(n, n.library, {Objective::Depth, depth}, n.budget);
  CHECK(n.output_depth() < depth);
}

TEST_CASE("resubstitution uses gates from beside the cone") {
  SmallNetwork n;
  const Signal e = Aig::input(4);
  n.add_output(n.create_and(n.create_and(n.create_and(n.create_and(n.a, n.c), e), n.b), n.d));
  n.add_output(n.create_and(n.create_and(n.a, n.b), n.c));
  n.add_output(n.create_and(n.d, e));
  resubstitute(n, for_area, n.budget);
  CHECK(n.output(0) == n.find_and(n.output(1), n.output(2)));
  CHECK(n.live_gate_count() == 4);
}

TEST_CASE("each circuit of the rewriting library computes its function, and each function has one") {
  RewritingLibrary library{24};
  WorkBudget budget = budget_of();
  unsigned without_circuit = 0;
  for (unsigned function = 0; function <= UINT16_MAX; ++function) {
    const RewritingLibrary::Match match = library.match(static_cast<Function4>(function), budget);
    without_circuit += library.circuits(match).empty() ? 1U : 0U;
    for (const Subcircuit& circuit : library.circuits(match)) {
      NodeMap<unsigned> tables{0};
      const auto table_of = [&](Signal signal) {
        return tables[signal.node()] ^ (signal.negative() ? UINT16_MAX : 0U);
      };
      for (std::size_t i = 0; i < 4; ++i)
        tables.push_back(variable_functions.at(match.variables.at(i)) ^
                         ((match.negations >> i) % 2 == 1 ? UINT16_MAX : 0U));
      for (const auto& [left, right] : circuit.gates) tables.push_back(table_of(left) & table_of(right));
      REQUIRE(table_of(circuit.output ^ match.negates_output) == function);
    }
  }
  CHECK(without_circuit == 0);
}

TEST_CASE("any techniques in any order, cut off anywhere, keep the functions and give a proof") {
  std::uint64_t gates_before = 0;
  std::uint64_t gates_after = 0;
  RewritingLibrary library{24};
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    INFO("case ", i);
    Random random(i);
    const RandomStrategy task(random, /*has_freedom=*/false);
    const Witness& given = task.witness.value();
    StrategyNetwork circuit(given.strategy);
    for (int passes = random.between(1, 6); passes > 0; --passes) {
      WorkBudget budget = budget_of(random.one_in(4) ? random.below(100'000) : 1'000'000'000);
      const PassOptions options{static_cast<Objective>(random.below(4)), circuit.size().depth};
      switch (random.below(4)) {
        case 0: sweep(circuit.network(), {circuit.input_levels(), 100}, budget); break;
        case 1: balance(circuit.network(), options, budget); break;
        case 2: rewrite(circuit.network(), library, options, budget); break;
        default: resubstitute(circuit.network(), options, budget);
      }
    }
    const CircuitSize size = circuit.size();
    REQUIRE(size.gates == circuit.network().live_gate_count());
    const Witness result = std::move(circuit).finish(given);
    REQUIRE(size_of(result.strategy) == size);
    REQUIRE(truth_tables(result.strategy) == truth_tables(given.strategy));
    require_valid_and_winning(result, task.qbf);
    gates_before += size_of(given.strategy).gates;
    gates_after += size.gates;
  }
  CHECK(gates_after < gates_before * 2 / 3);
}

}  // namespace qwitness::testing
