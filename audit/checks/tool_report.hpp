#pragma once

#include <string>

#include "audit/common/entry.hpp"
#include "process/process.hpp"

namespace qwitness::audit {

struct ToolResult {
  Outcome outcome;
  /// Whether the same check would end the same way again, under the same limits, so that it may be stored.
  bool is_reusable = false;
};

/// Turns the end of a run of qbf-certify or strategy-check into an outcome. The process must have written its
/// JSON report (docs/tools.md) to standard output, and `formula` is the path by which it got the formula.
/// Only the exit code and the report's typed fields decide; its message is passed on for people to read.
ToolResult read_tool_report(const ProcessResult& process, const std::string& formula);

}  // namespace qwitness::audit
