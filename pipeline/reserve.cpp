#include "pipeline/reserve.hpp"

#include <chrono>
#include <cmath>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <new>
#include <stop_token>
#include <system_error>
#include <thread>

#include "core/error.hpp"
#include "core/stopping.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {

bool run_above_reserve(const Reporter& reporter, Headroom reserve, const std::function<void()>& work) {
  std::stop_source at_reserve;
  const auto watch = [&](const std::stop_token& is_over) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    // Unlike a sleep, this wait ends with the work.
    std::condition_variable_any never;
    for (; !is_over.stop_requested();
         never.wait_for(lock, is_over, std::chrono::milliseconds(2), [] { return false; })) {
      if (is_below(reporter.headroom(), reserve)) at_reserve.request_stop();
    }
  };
  try {
    const Headroom at_start = reporter.headroom();
    const bool has_limit = std::isfinite(at_start.seconds) || std::isfinite(at_start.megabytes);
    const std::jthread watcher = has_limit ? std::jthread(watch) : std::jthread();
    const StopScope scope(has_limit ? at_reserve.get_token() : std::stop_token());
    work();
    return true;
  } catch (const Stopped&) {
    if (!at_reserve.stop_requested()) throw;
    // The whole call may have been stopped as well.
    stopping_point();
  } catch (const std::bad_alloc&) {
    // Unwinding has freed what the work had taken.
  } catch (const std::system_error& error) {
    if (!is_lack_of_resources(error)) throw;
  }
  return false;
}

}  // namespace qwitness
