#include <string>

#include "circuit/prenex/prenex.hpp"
#include "formats/io/input.hpp"
#include "formats/qcir_reader.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_qcir(const std::string& bytes) {
  Input input = input_of(bytes);
  prenex(read_qcir(input));
}
