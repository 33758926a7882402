#pragma once

#include <string>

namespace qwitness::audit {

/// For the text or an attribute of XML or HTML. What XML cannot hold becomes U+FFFD.
std::string markup(const std::string& text);

/// Quoted, and with an apostrophe before what a spreadsheet would take for a formula.
std::string csv_cell(const std::string& text);

}  // namespace qwitness::audit
