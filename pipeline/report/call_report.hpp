#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {

/// In the order in which they were first recorded.
using ReportFields = std::vector<std::pair<std::string, ReportValue>>;

/// Collects what the report of every call has, whichever front end shows it: the fields, the remarks, and the
/// wall-clock time of each stage. A stage that comes again adds to its time.
class CallReport : public Reporter {
 public:
  explicit CallReport(Instant start) : start_(start) {}

  void record(std::string path, ReportValue value) override { field(path) = std::move(value); }
  void remark(const Remark& remark) override { remarks_.push_back(remark.text); }

  void begin_stage(std::string_view name) override {
    const double begin_of_last = since_;
    end_stage();
    // After a long stage the heap may hold much that is free, but too scattered for the tables of the next.
    if (since_ - begin_of_last > 1 && headroom().megabytes < 3 * static_cast<double>(resident_megabytes()))
      release_free_memory();
    current_ = static_cast<std::size_t>(std::ranges::find(stages_, name, &Stage::name) - stages_.begin());
    if (current_ == stages_.size()) stages_.push_back({std::string(name), 0});
  }

  double seconds_so_far() const override { return seconds_since(start_); }

 protected:
  /// Makes the field if there is none. A report has some dozens of them.
  ReportValue& field(std::string_view path) {
    const auto found = std::ranges::find(fields_, path, &ReportFields::value_type::first);
    return found != fields_.end() ? found->second : fields_.emplace_back(path, nullptr).second;
  }

  void end_stage() {
    const double now = seconds_so_far();
    if (current_) stages_[*current_].seconds += now - since_;
    since_ = now;
    current_.reset();
  }

  /// Empty if no stage has begun.
  std::string stage_times() const {
    std::string text;
    for (const Stage& stage : stages_) text += formatted("{} {:.3f}, ", stage.name, stage.seconds);
    return text.empty() ? text : text + formatted("total {:.3f} s", since_);
  }

  /// Adds the fields with which every report ends. The last stage must have been ended.
  const ReportFields& conclude(std::string_view status, std::optional<Player> winner,
                               const std::string& message) {
    record("status", std::string(status));
    record("answer", winner ? ReportValue(winner == Player::Exists) : nullptr);
    record("message", message.empty() ? nullptr : ReportValue(message));
    record("remarks", remarks_);
    for (const Stage& stage : stages_) record("seconds/" + stage.name, stage.seconds);
    record("seconds/total", since_);
    record("peak_memory_mb", peak_megabytes());
    return fields_;
  }

 private:
  struct Stage {
    std::string name;
    double seconds;
  };

  Instant start_;
  ReportFields fields_;
  std::vector<std::string> remarks_;
  std::vector<Stage> stages_;
  std::optional<std::size_t> current_;
  double since_ = 0;
};

}  // namespace qwitness
