#include "api/implementation/report_keeper.hpp"

#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/prefix.hpp"
#include "pipeline/report/call_report.hpp"
#include "qwitness/qwitness.hpp"

namespace qwitness::api {

void ReportKeeper::begin_stage(std::string_view name) {
  CallReport::begin_stage(name);
  const std::lock_guard lock(mutex_);
  if (latest_.stage == name) return;
  latest_ = {std::string(name), seconds_so_far(), conflicts_};
  news_.push_back(latest_);
}

Report ReportKeeper::finish(std::optional<qwitness::Player> answer) {
  end_stage();
  record("tool", std::string("library"));
  record("version", std::string(QWITNESS_VERSION));
  Report report;
  for (const auto& [path, value] : conclude("verified", answer, "")) report[path] = value;
  return report;
}

std::vector<Progress> ReportKeeper::take_news() {
  constexpr double seconds_between = 0.2;
  const std::lock_guard lock(mutex_);
  const double now = seconds_so_far();
  if (news_.empty() && !latest_.stage.empty() && now - latest_.seconds >= seconds_between) {
    latest_ = {latest_.stage, now, conflicts_};
    news_.push_back(latest_);
  }
  return std::exchange(news_, {});
}

}  // namespace qwitness::api
