#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/stopping.hpp"

namespace qwitness {

/// Runs numbered jobs on several threads, a few ahead of their consumer, and hands out the results in order.
/// So nothing, not even which error comes first, depends on the number of threads. The jobs stop with the
/// work of the thread that has made this object.
template <class Result>
class OrderedJobs {
 public:
  /// A job fills a Result that an earlier job has used, so that buffers are reused.
  using Job = std::function<void(std::size_t, Result&)>;

  OrderedJobs(std::size_t count, unsigned threads, Job job)
      : count_(count),
        job_(std::move(job)),
        slots_(std::min<std::size_t>(count + 1, slots_per_thread * threads)) {
    try {
      for (std::size_t helpers = 1; helpers < threads && helpers < count; ++helpers) {
        helpers_.emplace_back([this, token = StopScope::current_token()] {
          const StopScope scope(token);
          help();
        });
      }
    } catch (...) {
      // No destructor runs now, and the helpers that have started would never end.
      dismiss_helpers();
      throw;
    }
  }

  ~OrderedJobs() { dismiss_helpers(); }

  /// The result is valid until the next call. While the result is not ready, the caller runs jobs too.
  Result& next() {
    std::unique_lock lock(mutex_);
    released_ = handed_out_;
    // Waking a thread costs its waker as much as a short job, so that is left until there are several.
    if (started_ <= released_ + slots_.size() / 2) changed_.notify_all();
    Slot& slot = slots_[handed_out_++ % slots_.size()];
    while (!slot.ready) run_or_wait(lock);
    slot.ready = false;
    if (slot.error) std::rethrow_exception(slot.error);
    return slot.result;
  }

 private:
  /// How far the jobs may run ahead. A few for each thread even out their lengths, and each holds a result.
  static constexpr std::size_t slots_per_thread = 4;

  /// On a cache line of its own, since neighbours are filled by different threads.
  struct alignas(64) Slot {
    Result result;
    std::exception_ptr error;
    bool ready = false;
  };

  void dismiss_helpers() {
    const std::lock_guard lock(mutex_);
    count_ = 0;
    changed_.notify_all();
  }

  bool can_start() const { return started_ < count_ && started_ < released_ + slots_.size(); }

  void run_or_wait(std::unique_lock<std::mutex>& lock) {
    if (!can_start()) return changed_.wait(lock);
    const std::size_t number = started_++;
    Slot& slot = slots_[number % slots_.size()];
    lock.unlock();
    try {
      stopping_point();
      job_(number, slot.result);
    } catch (...) {
      slot.error = std::current_exception();
    }
    lock.lock();
    slot.ready = true;
    changed_.notify_all();
  }

  void help() {
    std::unique_lock lock(mutex_);
    while (started_ < count_) run_or_wait(lock);
  }

  std::size_t count_;
  Job job_;
  std::vector<Slot> slots_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t started_ = 0;
  std::size_t handed_out_ = 0;
  std::size_t released_ = 0;
  /// The last member, so that the threads are joined before what they use is destroyed.
  std::vector<std::jthread> helpers_;
};

}  // namespace qwitness
