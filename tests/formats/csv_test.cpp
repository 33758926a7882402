#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>

#include "formats/csv_reader.hpp"
#include "formats/io/input.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

std::string table_of(const std::string& text) {
  Input input = Input::from_memory(text, "t");
  std::string result;
  for (const CsvRow& row : read_csv(input))
    result += fmt::format("{}[{}]", row.line, fmt::join(row.cells, "|"));
  return result;
}

}  // namespace

TEST_CASE("tables are read as spreadsheets save them") {
  for (const char* text :
       {"a,b\nc,d", "a;b\r\nc;d\r\n;\r\n", "a\tb\rc\td\r", "\xEF\xBB\xBF\"a\", \"b\"\n c\xC2\xA0, d \n\n"}) {
    CHECK(table_of(text) == "1[a|b]2[c|d]");
  }
  CHECK(table_of("sep=;\n# \"no row\na,b,c;d\n") == "3[a,b,c|d]");
  CHECK(table_of("\"a,,\";\"two\r\n\"\"lines\"\"\"\nb;\n") == "1[a,,|two\n\"lines\"]3[b|]");
  CHECK(table_of("B\xF6hm,\x80") == "1[Böhm|€]");
}

TEST_CASE("what is no table is refused with its line") {
  CHECK(failure_of([] { table_of("a\n\"b\nc\n"); }) == "error: t:2: a quotation mark is never closed");
  CHECK_CONTAINS(failure_of([] { table_of(std::string("PK\3\4\0\0", 6)); }), "save a spreadsheet as CSV");
}

}  // namespace qwitness::testing
