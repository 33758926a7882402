#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

/// Guesses by simulation which nodes of an AIG have the same function (Mishchenko, Chatterjee, Jiang and
/// Brayton 2005, FRAIGs). Nothing rests on a guess until it is proved.
class TwinFinder {
 public:
  /// The AIG must outlive this, and must not grow.
  explicit TwinFinder(const Aig& aig);

  /// The first signal that no simulation has told from the node, unless that is the node itself.
  std::optional<Signal> twin_of(Node node) const;
  /// Simulates these values of the inputs, and others near them.
  void tell_apart(const std::vector<bool>& inputs);

 private:
  /// Takes 64 values for each input.
  void simulate(NodeMap<std::uint64_t> bits);

  const Aig& aig_;
  std::uint64_t draws_ = 0;
  /// Each node, negated if it is true where all inputs are false, so that opposite functions are twins too.
  NodeMap<Signal> normal_;
  NodeMap<Node> first_twins_;
};

}  // namespace qwitness
