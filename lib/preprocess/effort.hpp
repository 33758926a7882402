#pragma once

#include <cstdint>
#include <functional>

namespace qwitness {

/// What preprocessing has taken so far: its work, in ticks of about one memory access, and an estimate of its
/// memory.
struct PreprocessingEffort {
  std::uint64_t ticks = 0;
  std::uint64_t bytes = 0;
};

/// Lets other work run in the midst of preprocessing, on whose result it has no effect. It is called at the
/// start, and gives the ticks after which it is to be called again.
using Pause = std::function<std::uint64_t(PreprocessingEffort)>;

}  // namespace qwitness
