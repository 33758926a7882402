#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "core/remark.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness::testing {

/// Keeps the fields of the report, and prints nothing.
class SilentReporter final : public Reporter {
 public:
  void record(std::string path, ReportValue value) override { fields[std::move(path)] = std::move(value); }
  void remark(const Remark& /*remark*/) override {}
  void begin_stage(std::string_view /*name*/) override {}

  std::map<std::string, ReportValue> fields;
};

}  // namespace qwitness::testing
