#pragma once

#include <string>

#include "audit/judging/judging.hpp"

namespace qwitness::audit {

/// Each function returns the whole text of a report, as docs/audit.md describes it. The summary is for a
/// terminal.
std::string summary_report(const Findings& findings);
std::string json_report(const Findings& findings);
std::string junit_report(const Findings& findings);
std::string csv_report(const Findings& findings);
std::string html_report(const Findings& findings);

}  // namespace qwitness::audit
