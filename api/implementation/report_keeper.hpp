#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "pipeline/report/stage_times.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

/// Gathers the report of one call on the thread that works, and tells its progress on the caller's.
class ReportKeeper final : public Reporter {
 public:
  void record(std::string path, ReportValue value) override { report_[std::move(path)] = std::move(value); }
  void remark(const Remark& remark) override { remarks_.push_back(remark.text); }
  void begin_stage(std::string_view name) override;
  void count_conflicts(std::uint64_t conflicts) { conflicts_ = conflicts; }
  /// Completes the report of a call that has its verdict.
  Report finish(std::optional<qwitness::Player> answer);

  /// The stages that have begun since the last call, or else the current one, five times a second.
  std::vector<Progress> take_news();

 private:
  Instant start_ = std::chrono::steady_clock::now();
  Report report_;
  std::vector<std::string> remarks_;
  StageTimes times_{start_};
  std::atomic<std::uint64_t> conflicts_ = 0;

  std::mutex mutex_;
  std::vector<Progress> news_;
  Progress latest_;
};

}  // namespace qwitness::api
