#include "formats/solver_log.hpp"

#include <cstdlib>
#include <string>

#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  const SolverLog log = read_solver_log(input, formula);
  // An audit takes the claim from the one reader, and has the other check it.
  Formula same;
  Input again = split_off_formula(bytes, same);
  if (skim_solver_log(again).winner != log.winner) std::abort();
}
