#pragma once

#include <string>

namespace qwitness::audit {

/// Escapes text for an element or an attribute of XML or HTML. A character that XML cannot hold becomes
/// U+FFFD.
std::string xml_escaped(const std::string& text);

/// Quotes a cell, and puts an apostrophe before text that a spreadsheet would evaluate.
std::string csv_cell(const std::string& text);

}  // namespace qwitness::audit
