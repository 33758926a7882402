#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

/// Six inputs, two on each of three quantifier levels, so that one word holds all assignments.
struct RandomGraph {
  static constexpr std::array<QuantifierLevel, 6> levels{1, 1, 2, 2, 3, 3};

  explicit RandomGraph(Random& random) {
    for (std::size_t i = 0; i < levels.size(); ++i) signals.push_back(Aig::input(i));
    for (int count = random.between(1, 25); count > 0; --count) {
      std::vector<Signal> operands(random.below(4) + 1);
      for (Signal& operand : operands) operand = pick(random);
      signals.push_back(graph.create_and(operands));
    }
  }

  Signal pick(Random& random) const { return signals[random.below(signals.size())] ^ random.one_in(2); }

  /// Bit a is the signal's value where input i has the value of bit i of a.
  std::uint64_t truth_table(Signal signal) const {
    std::vector<std::uint64_t> tables(index(signal.node()) + 1);
    const auto table_of = [&](Signal one) {
      return tables[index(one.node())] ^ (one.negative() ? UINT64_MAX : 0);
    };
    for (std::uint32_t node = 1; node < tables.size(); ++node) {
      for (unsigned row = 0; row < 64; ++row) {
        const auto is_true = [&](Signal operand) { return (table_of(operand) >> row) % 2 == 1; };
        const bool value = node <= levels.size()
                               ? (row >> (node - 1)) % 2 == 1
                               : std::ranges::all_of(graph.operands(Signal(Node{node})), is_true);
        tables[node] |= std::uint64_t{value ? 1U : 0U} << row;
      }
    }
    return table_of(signal);
  }

  WideAig graph{levels};
  std::vector<Signal> signals;
};

}  // namespace qwitness::testing
