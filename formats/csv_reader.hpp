#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/io/input.hpp"

namespace qwitness {

struct CsvRow {
  std::uint64_t line;
  std::vector<std::string> cells;
};

/// Reads a table as spreadsheets save it: separated by commas, semicolons or tabs, quoted as in RFC 4180, and
/// in Windows-1252 if it is no Unicode. Cells are trimmed. Empty rows and lines that begin with `#` are left
/// out.
std::vector<CsvRow> read_csv(Input& input);

}  // namespace qwitness
