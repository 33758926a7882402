#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "engines/engine.hpp"

namespace qwitness {

struct TurnOptions {
  /// The length of the longest turn in the first round, in units of `ticks_per_slice`.
  std::uint64_t first_slices = 1;
  /// The turns of each engine are in proportion to its share. No shares means equal ones.
  std::vector<unsigned> shares = {};
  unsigned threads = 1;
  /// Is told the position of each engine whose turn is over and counts. That engine is at rest during the
  /// call.
  std::function<void(std::size_t)> on_turn = {};
};

/// Runs the engines in rounds, each for its share of the *ticks*, which count work alike in every run
/// (engine.hpp), and gives the position of the one that answers. Nothing if the work is stopped, or all have
/// given up. Rounds start short, so that an easy formula is not kept waiting, and then double up to a bound.
///
/// Invariant: the answer is that of the first engine in the earliest round. Threads may run later engines of
/// that round too, but their turns do not count, and they are stopped once an earlier one has answered. So
/// the result is the same on any number of threads.
std::optional<std::size_t> take_turns(std::span<Engine* const> engines, const TurnOptions& options);

}  // namespace qwitness
