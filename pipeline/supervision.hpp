#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "pipeline/report/resources.hpp"

namespace qwitness {

/// Limits for one piece of work in a process that is to go on after it.
struct WorkLimits {
  std::optional<double> seconds = {};
  /// By how much the resident memory of the process may grow. By default, by what the machine can give.
  std::optional<std::uint64_t> megabytes = {};
  std::function<bool()> should_stop = {};
};

/// Runs `work` on a thread of its own, and stops it at a limit. That is Undecided, and a request to stop is
/// Stopped. `meanwhile` is called every few milliseconds, on this thread.
void supervise(
    const WorkLimits& limits, const std::function<void()>& work,
    const std::function<void()>& meanwhile = [] {});

/// Tells, on any thread, what is left of the limits of all calls of `supervise` within which this thread
/// works.
std::function<Headroom()> headroom_of_this_thread();

}  // namespace qwitness
