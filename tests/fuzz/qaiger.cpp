#include <cstdlib>
#include <string>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/qaiger_reader.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_qaiger(const std::string& bytes) {
  Input input = input_of(bytes);
  const bool suits = !objection_as_formula(input);
  const Formula formula = read_qaiger(input);
  if (!suits) std::abort();
  // A certificate must be able to name each variable.
  for (const Var var : formula.prefix.variables()) {
    if (formula.names.find_pin(formula.names.pin(var)) != var) std::abort();
  }
}
