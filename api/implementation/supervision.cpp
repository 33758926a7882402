#include "api/implementation/supervision.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <future>
#include <stop_token>

#include "api/implementation/boundary.hpp"
#include "core/error.hpp"
#include "core/stopping.hpp"
#include "pipeline/report/resources.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {
namespace {

class LimitWatch {
 public:
  explicit LimitWatch(const Limits& limits)
      : limits_(limits), megabytes_before_(limits.megabytes ? resident_megabytes() : 0) {
    // This also refuses what is not a number.
    if (!(limits.seconds.value_or(0) >= 0))
      throw InputError("the time limit is {}, but must be 0 or more", *limits.seconds);
  }

  void throw_at_a_limit() const {
    // The caller may itself be work that runs within limits.
    stopping_point();
    if (limits_.should_stop && limits_.should_stop()) stop_work();
    if (limits_.seconds && seconds_since(start_) >= *limits_.seconds)
      throw Undecided("the time limit of {} s was reached", *limits_.seconds);
    if (limits_.megabytes &&
        std::max(resident_megabytes(), megabytes_before_) - megabytes_before_ >= *limits_.megabytes)
      throw Undecided("the memory limit of {} MB was reached", *limits_.megabytes);
  }

 private:
  const Limits& limits_;
  Instant start_ = std::chrono::steady_clock::now();
  std::uint64_t megabytes_before_;
};

/// However this ends, the work is stopped and waited for, since it refers to its caller's variables.
class Worker {
 public:
  explicit Worker(const std::function<void()>& work)
      : outcome_(std::async(std::launch::async, [token = stop_.get_token(), &work] {
          const StopScope scope(token);
          work();
        })) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { stop_.request_stop(); }

  bool ends_within(std::chrono::milliseconds time) const {
    return outcome_.wait_for(time) == std::future_status::ready;
  }
  void rethrow_failure() { outcome_.get(); }

 private:
  std::stop_source stop_;
  /// The destructor of this future waits for the work.
  std::future<void> outcome_;
};

}  // namespace

void supervise(const Limits& limits, const std::function<void()>& work,
               const std::function<void()>& meanwhile) {
  const LimitWatch watch(limits);
  watch.throw_at_a_limit();
  Worker worker(work);
  while (!worker.ends_within(std::chrono::milliseconds(5))) {
    meanwhile();
    watch.throw_at_a_limit();
  }
  meanwhile();
  worker.rethrow_failure();
}

void run_within(const Limits& limits, const std::function<void()>& work) {
  with_public_errors([&] { supervise(limits, work, [] {}); });
}

}  // namespace qwitness::api
