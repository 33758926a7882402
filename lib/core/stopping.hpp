#pragma once

#include <atomic>

#include "core/error.hpp"

namespace qwitness {

// The tools stop by ending their process, which a library must not do. There, another thread raises a flag,
// and every loop that can take long passes a `stopping_point`. To stop is to throw, so it ends in no verdict.

/// The flag of the work that this thread does, if that can be stopped.
inline thread_local constinit const std::atomic<bool>* stop_flag = nullptr;

inline bool is_asked_to_stop() {
  return stop_flag != nullptr && stop_flag->load(std::memory_order_relaxed);
}

/// Never inlined, so that it takes no room in the loops.
[[noreturn, gnu::noinline, gnu::cold]] inline void stop_work() {
  throw Undecided("the work was stopped");
}

/// Cheap enough for any loop but the innermost. Not for destructors or for callbacks of CaDiCaL.
inline void stopping_point() {
  if (is_asked_to_stop()) stop_work();
}

}  // namespace qwitness
