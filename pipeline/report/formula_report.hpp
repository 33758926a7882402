#pragma once

#include <string>

#include "formats/qdimacs_reader.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

/// Its sizes, and the remarks of its reader.
void report_formula(Reporter& reporter, const ParsedFormula& parsed, const std::string& file);

}  // namespace qwitness
