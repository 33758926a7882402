#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/hash_index.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// The truth table of a function of four variables. Bit m is its value where variable i has bit i of m.
using Function4 = std::uint16_t;
inline constexpr std::array<Function4, 4> variable_functions{0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};

/// Small circuits for the functions of four variables.
///
/// Functions that differ only by Negated inputs, Permuted inputs or a Negated output form an *NPN class*, and
/// share their circuits. Those are computed when a class is first asked for, from a table of the smallest
/// formulas over AND and XOR. Each class gets several, since the best is the one of which the network has the
/// most gates already.
class RewritingLibrary {
 public:
  /// How to get a function from the circuits of its class.
  struct Match {
    /// Input i of a circuit is the function's variable `variables[i]`, negated if bit i of `negations` is
    /// set.
    std::array<std::uint8_t, 4> variables;
    std::uint8_t negations;
    bool negates_output;
    std::uint32_t class_index;
  };

  /// More circuits for a class find more sharing, but each is tried on each cut.
  explicit RewritingLibrary(std::size_t most_circuits) : most_circuits_(most_circuits) {}

  Match match(Function4 function, WorkBudget& budget);
  const std::vector<Subcircuit>& circuits(const Match& match) const { return circuits_[match.class_index]; }

 private:
  std::size_t most_circuits_;
  HashIndex match_of_function_;
  std::vector<Match> matches_;
  /// From the least function of a class to its index.
  HashIndex class_of_representative_;
  std::vector<std::vector<Subcircuit>> circuits_;
};

}  // namespace qwitness
