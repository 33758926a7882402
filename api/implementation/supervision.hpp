#pragma once

#include <functional>

#include "qwitness/qwitness.hpp"

namespace qwitness::api {

/// Runs `work` on a thread of its own, and stops it at a limit. Unlike `run_within`, this throws our own
/// errors. `meanwhile` is called every few milliseconds, on this thread.
void supervise(const Limits& limits, const std::function<void()>& work,
               const std::function<void()>& meanwhile);

}  // namespace qwitness::api
