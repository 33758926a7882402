#include <string>

#include "audit/plan/benchexec_table.hpp"
#include "formats/csv_reader.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_csv(const std::string& bytes) {
  Input input = input_of(bytes);
  const std::string text = read_table_bytes(input);
  split_csv_line(text);
  audit::manifest_of_benchexec_table(parse_csv(to_unicode(text, "WINDOWS-1252").value_or(text), "table"),
                                     ".");
}
