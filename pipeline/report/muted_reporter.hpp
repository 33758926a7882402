#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/remark.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {

/// For stages that a call runs many times, and whose lines would flood its output. They are still timed, and
/// can still warn, tell their progress and be stopped.
class MutedReporter final : public Reporter {
 public:
  enum class Fields : std::uint8_t { Dropped, Recorded };

  MutedReporter(Reporter& reporter, Fields fields) : reporter_(reporter), fields_(fields) {}

  void record(std::string path, ReportValue value) override {
    if (fields_ == Fields::Recorded) reporter_.record(std::move(path), std::move(value));
  }
  void remark(const Remark& remark) override { reporter_.remark(remark); }
  void begin_stage(std::string_view name) override { reporter_.begin_stage(name); }
  void say_progress(const std::string& text) override { reporter_.say_progress(text); }
  void say_if_undecided(const std::vector<std::string>& lines) override { reporter_.say_if_undecided(lines); }
  void expect_long_stage() override { reporter_.expect_long_stage(); }
  void run_stoppable(const std::function<void()>& stage) override { reporter_.run_stoppable(stage); }
  Headroom headroom() const override { return reporter_.headroom(); }
  double seconds_so_far() const override { return reporter_.seconds_so_far(); }

 private:
  Reporter& reporter_;
  Fields fields_;
};

}  // namespace qwitness
