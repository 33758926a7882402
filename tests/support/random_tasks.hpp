#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

/// Small formulas of several kinds. Many take a number of refinements, and have functions of no known
/// pattern.
Qbf random_task_for_engines(Random& random);

/// A circuit with naive algorithms that owe nothing to the library. Variables and gates count from 1.
struct RandomCircuit {
  enum class Kind : std::uint8_t { And, Or, Xor, Ite };
  struct Gate {
    Kind kind;
    Numbers inputs;
  };

  RandomCircuit(Random& random, bool has_one_block);
  std::string text() const;
  bool is_true(std::size_t played = 0, std::uint64_t values = 0) const;
  /// Whether the strategy beats every play of its opponent, and reads no later variable.
  bool is_won_by(const Netlist& strategy, bool claims_truth) const;

  std::vector<bool> is_universal;
  std::vector<Gate> gates;
  int output;
};

}  // namespace qwitness::testing
