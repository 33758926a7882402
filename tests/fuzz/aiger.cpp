#include <string>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/io/input.hpp"
#include "tests/fuzz/fuzzing.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/certificate.hpp"

void qwitness::fuzzing::feed_aiger(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  const Netlist netlist = read_aiger(input, formula.prefix.size());
  require_winner(formula,
                 ForeignCertificate(formula, netlist).validate(CadicalJudge::by_search).winner_of(formula));
}
