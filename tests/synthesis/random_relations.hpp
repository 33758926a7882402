#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "circuit/netlist.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

/// A small relation with naive algorithms that owe nothing to the library. The inputs are the variables from
/// 1, and the outputs follow. Bit v of an assignment is the value of variable v.
struct Relation {
  int inputs;
  int outputs;
  std::string text;
  std::function<bool(std::uint64_t)> holds;

  bool has_solution(std::uint64_t input) const;
  bool is_total() const;
  /// An output that the circuit lacks is tried with both values.
  bool is_realised_by(const Netlist& circuit) const;
};

/// In QDIMACS, with and without gates, or in QCIR or QAIGER.
Relation random_relation(Random& random);

/// QAIGER whose nodes are numbered and listed in any order. Input v has the name v, and the level that
/// `level_of` gives it.
struct RandomQaiger {
  RandomQaiger(Random& random, int variables, const std::function<int(int)>& level_of);

  std::string text;
  std::function<bool(std::uint64_t)> holds;
};

}  // namespace qwitness::testing
