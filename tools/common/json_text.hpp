#pragma once

#include <string>

#include "pipeline/report/call_report.hpp"

namespace qwitness {

/// The fields as a JSON object, in which a path such as "proof/steps" nests. It has a file of its own since
/// the JSON library is slow to compile.
std::string json_text(const ReportFields& fields);

}  // namespace qwitness
