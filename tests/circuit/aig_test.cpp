#include "circuit/aig.hpp"

#include <doctest/doctest.h>

#include <array>

#include "circuit/signal.hpp"

namespace qwitness::testing {

TEST_CASE("the AIG folds constants, shares equal gates and sweeps unread ones") {
  Aig aig(2);
  const Signal a = Aig::input(0);
  const Signal b = Aig::input(1);
  CHECK(aig.create_and(a, ~a) == always_false);
  CHECK(aig.create_and(a, always_true) == a);
  CHECK(aig.create_ite(a, always_false, always_true) == ~a);
  CHECK(aig.node_count() == 3);
  const Signal unread = aig.create_and(a, b);
  CHECK(aig.create_and(b, a) == unread);
  const Signal root = aig.create_ite(a, b, always_true);
  CHECK(aig.node_count() == 5);
  CHECK(aig.cone(std::array{root})[unread.node()] == 0);
  CHECK(aig.cone(std::array{root})[b.node()] == 1);
}

}  // namespace qwitness::testing
