#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "core/prefix.hpp"
#include "pipeline/report/call_report.hpp"
#include "pipeline/report/resources.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

/// Gathers the report of one call on the thread that works, and tells its progress on the caller's.
class ReportKeeper final : public CallReport {
 public:
  ReportKeeper() : CallReport(std::chrono::steady_clock::now()) {}

  void begin_stage(std::string_view name) override;
  void set_headroom(std::function<Headroom()> headroom) { headroom_ = std::move(headroom); }
  Headroom headroom() const override { return headroom_(); }
  void count_conflicts(std::uint64_t conflicts) { conflicts_ = conflicts; }
  void add_move(std::vector<Literal> move);
  /// Completes the report of a call that has its verdict.
  Report finish(std::optional<qwitness::Player> answer);

  /// The stages that have begun since the last call, or else the current one, five times a second.
  std::vector<Progress> take_news();
  /// The moves so far, without the first ones.
  std::vector<std::vector<Literal>> moves_from(std::size_t first);

 private:
  std::function<Headroom()> headroom_ = [] { return Headroom(); };
  std::atomic<std::uint64_t> conflicts_ = 0;

  std::mutex mutex_;
  std::vector<Progress> news_;
  Progress latest_;
  std::vector<std::vector<Literal>> moves_;
};

}  // namespace qwitness::api
