#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/io/input.hpp"

namespace qwitness {

struct CsvRow {
  std::uint64_t line;
  std::vector<std::string> cells;
  /// The row may be a comment, so a quotation mark in it opens nothing beyond the line.
  bool begins_with_hash = false;
};

/// Counts the cells that are not empty. A row with just one is at most a title or a remark.
inline bool has_several_cells(const CsvRow& row) {
  return std::ranges::count_if(row.cells, std::not_fn(&std::string::empty)) > 1;
}

/// All of the input. Anything with a zero byte is an InputError.
std::string read_table_bytes(Input& input);

/// The bytes in UTF-8. Nothing if they are no text in the given encoding.
std::optional<std::string> to_unicode(std::string_view bytes, const char* encoding);

/// Reads a table as spreadsheets save it: separated by commas, semicolons or tabs, and quoted as in RFC 4180.
/// Cells are trimmed, and empty rows left out. `name` is for errors.
std::vector<CsvRow> parse_csv(std::string_view text, const std::string& name);

/// One line by itself, by the separator that it has most. It never fails.
std::vector<std::string> split_csv_line(std::string_view line);

}  // namespace qwitness
