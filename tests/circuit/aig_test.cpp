#include "circuit/aig.hpp"

#include <doctest/doctest.h>

#include <array>

#include "circuit/signal.hpp"

namespace qwitness::testing {

TEST_CASE("the AIG folds constants, shares equal gates and sweeps unread ones") {
  Aig aig(2);
  const Signal a = Aig::input(0);
  const Signal b = Aig::input(1);
  CHECK(aig.both(a, ~a) == always_false);
  CHECK(aig.both(a, always_true) == a);
  CHECK(aig.choose(a, always_false, always_true) == ~a);
  CHECK(aig.node_count() == 3);
  const Signal unread = aig.both(a, b);
  CHECK(aig.both(b, a) == unread);
  const Signal root = aig.choose(a, b, always_true);
  CHECK(aig.node_count() == 5);
  CHECK(aig.cone(std::array{root})[unread.node()] == 0);
  CHECK(aig.cone(std::array{root})[b.node()] == 1);
}

}  // namespace qwitness::testing
