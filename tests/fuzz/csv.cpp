#include <string>

#include "formats/csv_reader.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed(const std::string& bytes) {
  Input input = input_of(bytes);
  read_csv(input);
}
