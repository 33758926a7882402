#pragma once

#include <functional>

#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {

inline bool is_below(const Headroom& headroom, const Headroom& reserve) {
  return headroom.seconds < reserve.seconds || headroom.megabytes < reserve.megabytes;
}

/// Runs work that the call can do without. It is stopped once the headroom within the call's limits is down
/// to the reserve. False if that has happened, or if the system has refused memory.
bool run_above_reserve(const Reporter& reporter, Headroom reserve, const std::function<void()>& work);

}  // namespace qwitness
