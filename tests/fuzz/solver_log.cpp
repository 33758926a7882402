#include "formats/solver_log.hpp"

#include <cstdlib>
#include <string>
#include <string_view>

#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_solver_log(const std::string& bytes) {
  struct Nowhere final : ByteSink {
    void write(std::string_view /*bytes*/) override {}
  } nowhere;
  Input whole = input_of(bytes);
  copy_answer_and_move(whole, nowhere);

  Formula formula;
  Input input = split_off_formula(bytes, formula);
  const SolverLog log = read_solver_log(input, formula);
  // An audit takes the claim from the one reader, and has the other check it.
  Formula same;
  Input again = split_off_formula(bytes, same);
  if (skim_solver_log(again).winner != log.winner) std::abort();
}
