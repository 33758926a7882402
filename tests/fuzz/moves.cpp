#include "formats/moves.hpp"

#include <string>

#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_moves(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  bytes.size() % 2 == 0 ? read_moves(input, formula) : read_literal_list(input, formula);
}
