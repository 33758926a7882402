#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/formatted.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {

/// The wall-clock time of each stage. A stage that comes again adds to its time.
class StageTimes {
 public:
  explicit StageTimes(Instant start) : start_(start) {}

  void begin(std::string_view name) {
    end();
    current_ = static_cast<std::size_t>(std::ranges::find(stages_, name, &Stage::name) - stages_.begin());
    if (current_ == stages_.size()) stages_.push_back({std::string(name), 0});
  }

  void end() {
    const double now = seconds_since(start_);
    if (current_) stages_[*current_].seconds += now - since_;
    since_ = now;
    current_.reset();
  }

  bool empty() const { return stages_.empty(); }

  std::string summary() const {
    std::string text;
    for (const Stage& stage : stages_) text += formatted("{} {:.3f}, ", stage.name, stage.seconds);
    return text + formatted("total {:.3f} s", since_);
  }

  void record(Reporter& reporter) const {
    for (const Stage& stage : stages_) reporter.record("seconds/" + stage.name, stage.seconds);
    reporter.record("seconds/total", since_);
  }

 private:
  struct Stage {
    std::string name;
    double seconds;
  };

  Instant start_;
  std::vector<Stage> stages_;
  std::optional<std::size_t> current_;
  double since_ = 0;
};

}  // namespace qwitness
