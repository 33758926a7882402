#pragma once

#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The way from a witness to a `Network`, and back.
///
/// The network has an input for each variable of the prefix, and an output for each of the winner's, in that
/// order. The strategy must have no care sets.
class StrategyNetwork {
 public:
  explicit StrategyNetwork(const Strategy& strategy);

  Network& network() { return network_; }
  std::span<const QuantifierLevel> input_levels() const { return input_levels_; }
  CircuitSize size();

  /// The witness that has the network's outputs for its functions. `earlier` is the one whose strategy this
  /// was made of, and must outlive the result.
  ///
  /// The earlier circuit stays, as helper gates. The new lemmas show each new function equal to the earlier
  /// one, and so derive the earlier links from the new. The earlier lemmas then follow unchanged.
  Witness finish(const Witness& earlier) &&;

 private:
  Network network_;
  std::vector<QuantifierLevel> input_levels_;
  /// For the first nodes of the network, the node of the strategy's AIG of which each is a copy.
  NodeMap<Signal> originals_;
};

}  // namespace qwitness
