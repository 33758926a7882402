#include "circuit/and_tree.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"

namespace qwitness::testing {

TEST_CASE("a tree of n leaves is their conjunction, in n - 1 gates of the least logic depth") {
  for (std::size_t leaves = 0; leaves <= 33; ++leaves) {
    Aig aig(leaves);
    std::vector<Signal> inputs;
    for (std::size_t i = 0; i < leaves; ++i) inputs.push_back(Aig::input(i));
    const AndTree tree(aig, inputs);
    REQUIRE(std::ranges::equal(tree.leaves(), inputs));
    REQUIRE(Evaluation(aig, std::vector(leaves, true)).is_true(tree.root()));
    if (leaves == 0) continue;
    for (std::size_t i = 0; i < leaves; ++i) {
      std::vector values(leaves, true);
      values[i] = false;
      REQUIRE(!Evaluation(aig, values).is_true(tree.root()));
    }
    NodeMap<std::size_t> depths(aig.node_count());
    for (const Node gate : aig.gates())
      depths[gate] =
          1 + std::max(depths[aig.operands(gate).left.node()], depths[aig.operands(gate).right.node()]);
    CHECK(aig.gates().size() == leaves - 1);
    CHECK((std::size_t{1} << depths[tree.root().node()]) == std::bit_ceil(leaves));
  }
}

TEST_CASE("a placeholder is not shared with a gate of the same operands") {
  Aig aig(2);
  const Signal placeholder = aig.create_placeholder();
  const Signal reader = aig.create_and(placeholder, Aig::input(0));
  aig.fill_placeholder(placeholder.node(), {Aig::input(1), Aig::input(0)});
  CHECK(aig.create_and(Aig::input(1), Aig::input(0)) != placeholder);
  CHECK(aig.operands(reader.node()).left == placeholder);
  CHECK(aig.operands(placeholder.node()).left == Aig::input(1));
}

}  // namespace qwitness::testing
