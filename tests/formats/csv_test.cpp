#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <string>

#include "core/formatted.hpp"
#include "formats/csv_reader.hpp"
#include "formats/io/input.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

std::string table_of(const std::string& text) {
  Input input = Input::from_memory(text, "t");
  std::string result;
  for (const CsvRow& row : parse_csv(read_table_bytes(input), "t"))
    result += formatted("{}{}[{}]", row.line, row.begins_with_hash ? "?" : "", fmt::join(row.cells, "|"));
  return result;
}

}  // namespace

TEST_CASE("tables are read as spreadsheets save them") {
  for (const char* text :
       {"a,b\nc,d", "a;b\r\nc;d\r\n;\r\n", "a\tb\rc\td\r", "\xEF\xBB\xBF\"a\", \"b\"\n c\xC2\xA0, d \n\n"}) {
    CHECK(table_of(text) == "1[a|b]2[c|d]");
  }
  CHECK(table_of("sep=;\n#a;\"no row\na,b,c;d\n") == "2?[#a|no row]3[a,b,c|d]");
  CHECK(table_of("# a, b\nc;d\n#e,f;g") == "1?[# a|b]2[c|d]3?[#e,f|g]");
  CHECK(table_of("\"a,,\";\"two\r\n\"\"lines\"\"\"\nb;\n") == "1[a,,|two\n\"lines\"]3[b|]");
}

TEST_CASE("bytes are decoded whole or not at all") {
  CHECK(to_unicode("B\xF6hm,\x80", "WINDOWS-1252") == "Böhm,€");
  CHECK(to_unicode("\xE0", "WINDOWS-1255") == "\u05D0");
  CHECK_FALSE(to_unicode("B\xF6hm", "UTF-8"));
  CHECK_FALSE(to_unicode("\xC3", "UTF-8"));
}

TEST_CASE("what is no table is refused with its line") {
  CHECK(failure_of([] { table_of("a\n\"b\nc\n"); }) == "error: t:2: a quotation mark is never closed");
  CHECK_CONTAINS(failure_of([] { table_of(std::string("PK\3\4\0\0", 6)); }), "save a spreadsheet as CSV");
}

}  // namespace qwitness::testing
