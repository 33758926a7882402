#include "api/implementation/report_keeper.hpp"

#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/prefix.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

void ReportKeeper::begin_stage(std::string_view name) {
  times_.begin(name);
  const std::lock_guard lock(mutex_);
  if (latest_.stage == name) return;
  latest_ = {std::string(name), seconds_since(start_), conflicts_};
  news_.push_back(latest_);
}

Report ReportKeeper::finish(std::optional<qwitness::Player> answer) {
  times_.end();
  times_.record(*this);
  record("tool", std::string("library"));
  record("version", std::string(QWITNESS_VERSION));
  record("status", std::string("verified"));
  record("answer", answer ? ReportValue(answer == qwitness::Player::Exists) : nullptr);
  record("message", nullptr);
  record("remarks", remarks_);
  record("peak_memory_mb", peak_megabytes());
  return std::move(report_);
}

std::vector<Progress> ReportKeeper::take_news() {
  constexpr double seconds_between = 0.2;
  const std::lock_guard lock(mutex_);
  const double now = seconds_since(start_);
  if (news_.empty() && !latest_.stage.empty() && now - latest_.seconds >= seconds_between) {
    latest_ = {latest_.stage, now, conflicts_};
    news_.push_back(latest_);
  }
  return std::exchange(news_, {});
}

}  // namespace qwitness::api
