#include <string>

#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_qdimacs(const std::string& bytes) {
  Input input = input_of(bytes);
  read_qdimacs(input, {.strict = bytes.size() % 4 == 0,
                       .ignore_header = bytes.size() % 3 == 0,
                       .inputs_from_comments = bytes.size() % 5 < 2});
}
