#pragma once

#include <functional>

#include "pipeline/report/resources.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

/// Runs `work` on a thread of its own, and stops it at a limit. Unlike `run_within`, this throws our own
/// errors. `meanwhile` is called every few milliseconds, on this thread.
void supervise(const Limits& limits, const std::function<void()>& work,
               const std::function<void()>& meanwhile);

/// Tells, on any thread, what is left of the limits of all calls of `supervise` within which this thread
/// works.
std::function<Headroom()> headroom_of_this_thread();

}  // namespace qwitness::api
