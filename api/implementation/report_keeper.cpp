#include "api/implementation/report_keeper.hpp"

#include <cstddef>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "core/prefix.hpp"
#include "pipeline/report/call_report.hpp"
#include "pipeline/report/reporter.hpp"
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
  for (const auto& field : conclude("verified", answer, "")) {
    std::visit(
        [&]<class Value>(const Value& value) {
          // The public type of a field cannot gain an alternative, so the result has the moves itself.
          if constexpr (!std::is_same_v<Value, ReportRows>) report[field.first] = value;
        },
        field.second);
  }
  return report;
}

void ReportKeeper::add_move(std::vector<Literal> move) {
  const std::lock_guard lock(mutex_);
  moves_.push_back(std::move(move));
}

std::vector<std::vector<Literal>> ReportKeeper::moves_from(std::size_t first) {
  const std::lock_guard lock(mutex_);
  return {moves_.begin() + static_cast<std::ptrdiff_t>(first), moves_.end()};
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
