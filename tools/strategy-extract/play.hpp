#pragma once

#include <string>

#include "core/formula.hpp"
#include "strategy/strategy.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// Plays the strategy against the opponent's literals in `moves`, and prints a `v` line for each of the
/// winner's blocks that they reach. With `-`, it reads lines from standard input as it needs them.
void play(Run& run, const Formula& formula, const Strategy& strategy, const std::string& moves);

}  // namespace qwitness
