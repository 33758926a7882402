#include <string>

#include "core/formula.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"
#include "validate/certificate.hpp"

void qwitness::fuzzing::feed(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  require_winner(formula, validate_certificate(formula, read_aiger(input, formula.prefix.size())));
}
