#pragma once

#include <string>

#include "tools/common/run.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// Plays the strategy against the opponent's literals in `moves`, and prints a `v` line for each of the
/// winner's blocks that they reach. With `-`, it reads lines from standard input as it needs them.
void play(Run& run, const Strategy& strategy, const std::string& moves);

}  // namespace qwitness
