#include "circuit/wide_aig.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "tests/support/random_graph.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

TEST_CASE("a wide gate is folded and hashed whatever the order of its operands") {
  WideAig graph(RandomGraph::levels);
  const Signal a = Aig::input(0);
  const Signal b = Aig::input(2);
  const Signal c = Aig::input(4);
  CHECK(graph.create_and({}) == always_true);
  CHECK(graph.create_and({a, always_true, a}) == a);
  CHECK(graph.create_and({a, b, ~a}) == always_false);
  const Signal gate = graph.create_and({c, ~a, b});
  CHECK(graph.create_and({b, c, ~a, b}) == gate);
  CHECK(graph.level(gate) == 3);
  CHECK(graph.edge_count() == 3);

  const Signal layered = graph.create_layered_and({c, a, Aig::input(1), b});
  CHECK(graph.layer_before(graph.layer_before(layered)) == graph.create_and({a, Aig::input(1)}));
  CHECK(Conjuncts(graph, std::array{layered}, 1).leaves.size() == 4);
  CHECK(Conjuncts(graph, std::array{layered}, 3).leaves == std::vector{c, graph.layer_before(layered)});
  CHECK(cone_of(graph, std::array{~layered}, 3) == std::vector{c, layered});
  for (const Signal one : {gate, layered}) {
    CHECK(graph.gate_of_edge(graph.first_edge(one)) == one);
    CHECK(graph.gate_of_edge(graph.first_edge(one) + graph.operands(one).size() - 1) == one);
  }
}

TEST_CASE("lazy simulation agrees with truth tables, also after the inner levels are set anew") {
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    const RandomGraph model(random);
    std::uint64_t ticks = 0;
    LazySimulation simulation(model.graph, 3, ticks);
    for (std::size_t k = 0; k < 6; ++k) simulation.set(Aig::input(k), model.truth_table(Aig::input(k)));
    const Signal some = model.pick(random);
    REQUIRE(simulation.is_true_at_no_cost(some) == (model.truth_table(some) % 2 == 1));
    REQUIRE(ticks == 0);
    for (const Signal signal : model.signals)
      REQUIRE(simulation.values(~signal) == model.truth_table(~signal));

    // Input 4 becomes true, and input 5 false since it is not set. Those are the rows 16 to 31.
    simulation.reset(3);
    simulation.set(Aig::input(4), LazySimulation::all_true);
    const std::uint64_t before = ticks;
    for (const Signal signal : model.signals) {
      if (model.graph.is_gate(signal) && model.graph.level(signal) < 3) simulation.values(signal);
    }
    REQUIRE(ticks == before);
    for (const Signal signal : model.signals)
      REQUIRE((simulation.values(signal) & 0xFFFF) == (model.truth_table(signal) >> 16 & 0xFFFF));
  }
}

}  // namespace qwitness::testing
