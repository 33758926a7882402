#include "core/stopping.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <cstddef>
#include <stop_token>
#include <thread>

#include "core/error.hpp"
#include "core/ordered_jobs.hpp"

namespace qwitness::testing {

TEST_CASE("work stops only within a scope whose stop has been requested") {
  std::stop_source source;
  CHECK(!can_be_stopped());
  {
    const StopScope scope(source.get_token());
    CHECK(can_be_stopped());
    CHECK_NOTHROW(stopping_point());
    source.request_stop();
    CHECK_THROWS_AS(stopping_point(), Stopped);
    CHECK_THROWS_AS(stopping_point(), Undecided);
    std::jthread([] { CHECK_NOTHROW(stopping_point()); }).join();
  }
  CHECK(!can_be_stopped());
  const StopScope late(source.get_token());
  CHECK(is_asked_to_stop());
}

TEST_CASE("a request reaches the scopes within, and not those around") {
  std::stop_source outer;
  const StopScope outer_scope(outer.get_token());
  {
    std::stop_source inner;
    const StopScope inner_scope(inner.get_token());
    inner.request_stop();
    CHECK(is_asked_to_stop());
  }
  CHECK(!is_asked_to_stop());
  const StopScope middle_scope(std::stop_token{});
  const std::stop_source inner;
  const StopScope inner_scope(inner.get_token());
  outer.request_stop();
  CHECK(is_asked_to_stop());
}

TEST_CASE("a token that nobody can raise leaves work free to block") {
  const StopScope scope(StopScope::current_token());
  CHECK(!can_be_stopped());
}

TEST_CASE("ordered jobs stop with the thread that waits for them") {
  constexpr unsigned threads = 3;
  std::stop_source source;
  const StopScope scope(source.get_token());
  std::atomic<unsigned> running = 0;
  OrderedJobs<int> jobs(threads, threads, [&](std::size_t, int&) {
    if (++running == threads) source.request_stop();
    for (;; std::this_thread::yield()) stopping_point();
  });
  CHECK_THROWS_AS(jobs.next(), Stopped);
}

}  // namespace qwitness::testing
