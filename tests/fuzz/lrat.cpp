#include <string>

#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/lrat_reader.hpp"
#include "tests/fuzz/fuzzing.hpp"
#include "validate/lrat_checker.hpp"

void qwitness::fuzzing::feed_lrat(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  const Cnf cnf{formula.names.size(), formula.matrix};
  LratChecker checker(cnf);
  read_lrat(input, cnf, checker);
  require_winner(formula, Player::Forall);
}
