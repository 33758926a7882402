#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"

namespace qwitness {

/// The candidates of SAT sweeping (Mishchenko, Chatterjee, Jiang and Brayton 2005, FRAIGs): classes of nodes
/// that have had equal or opposite values in every simulation so far. Nothing rests on a candidate until it
/// is proved.
class EquivalenceCandidates {
 public:
  /// The constructor simulates this many words of random values.
  static constexpr unsigned first_rounds = 16;

  /// The AIG must outlive this, and must not grow.
  explicit EquivalenceCandidates(const Aig& aig);

  /// The earliest node of the node's class, in the sign that agrees with it. Nothing if that is the node
  /// itself.
  std::optional<Signal> candidate_for(Node node) const;
  /// Splits the classes by a counterexample, and by 63 assignments that differ from it in one input.
  void refine(const std::vector<bool>& inputs);
  /// Splits the classes by 64 assignments. `bits` has the values of the constant and of each input.
  void simulate(NodeMap<std::uint64_t> bits);

 private:
  const Aig& aig_;
  std::uint64_t draws_ = 0;
  /// Each node, negated if it is true where all inputs are false, so that opposite functions share a class.
  NodeMap<Signal> normal_;
  /// The earliest node of each node's class.
  NodeMap<Node> representatives_;
};

}  // namespace qwitness
