#pragma once

#include <functional>

#include "qwitness/qwitness.hpp"

namespace qwitness::api {

/// As `run_within`, but with our own errors. `meanwhile` is called every few milliseconds, on this thread.
void supervise(const Limits& limits, const std::function<void()>& work,
               const std::function<void()>& meanwhile);

}  // namespace qwitness::api
