#include "validate/certificate.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/lrat_reader.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "validate/cadical/window_checker.hpp"
#include "validate/lrat_checker.hpp"
#include "witness/layout.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

template <class Checker, class... Arguments>
std::string lrat_verdict(const std::string& lrat, Arguments... arguments) {
  const Formula formula = parse_formula("p cnf 3 5|e 1 2 3 0|1 2 0|-1 2 0|1 -2 0|-1 -2 0|1 2 3 0");
  const Cnf cnf{3, formula.matrix};
  Checker checker(cnf, arguments...);
  Input input = text_input(lrat, "l");
  return failure_of([&] { read_lrat(input, cnf, checker); });
}

const std::string copying = "p cnf 2 2|a 1 0|e 2 0|1 -2 0|-1 2 0";
const std::string guessing = "p cnf 2 2|e 2 0|a 1 0|1 -2 0|-1 2 0";

}  // namespace

TEST_CASE("each convention of certificates is read") {
  CHECK(circuit_verdict(copying, "aag 1 1 0 1 0|2|2|i0 1|o0 2") == "Skolem");
  CHECK(circuit_verdict(copying, "aag 1 1 0 2 0|2|2|1|i0 1|o0 2|o1 result|c|anything") == "Skolem");
  CHECK(circuit_verdict(copying, "aag 9 1 0 1 2|2|4|4 19 1|18 3 3") == "Skolem");
  CHECK(circuit_verdict(guessing, "aig 1 1 0 1 0\n3\ni0 2\no0 1\n") == "Herbrand");
  CHECK(circuit_verdict("p cnf 1 2|1 0|-1 0", "aag 0 0 0 0 0") == "Herbrand");
  CHECK(circuit_verdict("p cnf 1 0|a 1 0", "aag 0 0 0 0 0") == "Skolem");
}

TEST_CASE("a circuit must win for every value of the variables that it leaves out") {
  CHECK(circuit_verdict("p cnf 3 1|a 1 0|e 2 3 0|1 2 3 0", "aag 2 0 0 1 1|4|4 1 1") == "Skolem");
  CHECK_CONTAINS(circuit_verdict("p cnf 3 1|a 1 0|e 2 3 0|1 2 3 0", "aag 2 0 0 1 1|4|4 0 0"),
                 "loses against the universal play -1, if the variables without a function are -3");
}

TEST_CASE("an unsatisfiable validation formula alone proves nothing") {
  for (const auto& [circuit, reason] : std::vector<std::pair<const char*, const char*>>{
           {"aag 1 1 0 1 0|2|2|i0 1|o0 2", "output 2 reads input 1, which is quantified later"},
           {"aag 2 1 0 1 1|2|4|4 2 1|i0 1|o0 2", "output 2 reads input 1"},
           {"aag 2 1 0 1 1|2|4|4 1 2|i0 1|o0 2", "output 2 reads input 1"},
           {"aag 3 1 0 1 2|2|4|4 1 6|6 2 2|i0 1|o0 2", "output 2 reads input 1"},
           {"aag 1 0 0 1 1|0|2 3 3|o0 2", "lies on a cycle"},
           {"aag 2 0 0 1 2|0|2 1 5|4 2 1|o0 2", "lies on a cycle"},
           {"aag 1 0 0 1 2|2|2 0 0|2 1 1|o0 2", "defined twice"},
           {"aag 1 0 0 1 1|0|0 1 1|o0 2", "constant or defined twice"},
           {"aag 1 1 0 1 1|2|0|2 0 0|i0 1|o0 2", "defined twice"},
           {"aag 1 1 0 1 0|0|0|i0 1|o0 2", "constant or defined twice"},
           {"aag 1 1 0 1 0|3|0|i0 1|o0 2", "negated"},
           {"aag 1 0 0 1 1|0|4 0 0|o0 2", "exceeds the header"},
           {"aag 2 0 0 1 0|4|o0 2", "never defined"},
           {"aag 0 0 0 2 0|0|1|o0 2|o1 2", "variable 2 has two outputs"},
           {"aag 2 2 0 1 0|2|4|0|i0 1|i1 1|o0 2", "variable 1 has two inputs"},
           {"aag 0 0 0 2 0|0|0|o0 2|o1 1", "output 1 is universal"},
           {"aag 1 1 0 1 0|2|3|i0 2|o0 2", "input 2 is existential"},
           {"aag 0 0 0 1 0|0|o0 7", "no variable of the formula"},
           {"aag 1 1 0 1 0|2|2|o0 2", "has no symbol"},
           {"aag 2 0 0 1 1|5|4 0 0", "has no symbol"},
           {"aag 1 1 0 2 0|2|3|1|i0 2|o0 1|o1 result", "input 2 is existential"},
           {"aag 1 1 0 2 0|2|3|2|i0 2|o0 1|o1 result", "`result` is not constant"},
           {"aag 1 0 1 1 0|2 3|2|o0 2", "latches"},
           {"aag 0 0 0 1 0|1|o0 2", "loses against the universal play -1"},
       }) {
    const std::string shown = circuit;
    INFO(shown);
    CHECK_CONTAINS(circuit_verdict(guessing, circuit), reason);
    CHECK(circuit_verdict(guessing, circuit).starts_with("invalid"));
  }
  CHECK_CONTAINS(circuit_verdict(guessing, "aag 1 1 0 1 0 0 1|2|3|2|i0 2|o0 1"),
                 "error: c:1: the circuit has properties or constraints");
  CHECK_CONTAINS(circuit_verdict("exists(x)|output(g)|g = and(x)", "aag 0 0 0 1 0|1|o0 g"),
                 "no variable of the formula");
}

TEST_CASE("the validation CNF is the documented one") {
  const Formula formula = parse_formula(copying);
  const Netlist circuit = parse_circuit("aag 4 1 0 1 3|2|6|4 1 2|6 2 4|8 2 3|i0 1|o0 2");
  const Cnf cnf = ForeignCertificate(formula, circuit).cnf();
  StringSink sink;
  write_dimacs(cnf, sink);
  CHECK(sink.text ==
        "p cnf 7 14\n3 -1 0\n3 2 0\n4 1 0\n4 -2 0\n-3 -4 0\n-5 1 0\n5 -1 0\n-6 5 0\n-6 1 0\n6 -5 -1 0\n-7 -1 "
        "0\n-7 1 0\n-2 6 0\n2 -6 0\n");
}

TEST_CASE("gates keep their order and their clauses around one that loses some") {
  const Formula formula = parse_formula("p cnf 3 0|a 1 2 0|e 3 0");
  const Netlist circuit = parse_circuit("aag 5 2 0 1 3|2|4|10|6 2 5|8 6 1|10 9 4|i0 1|i1 2|o0 3");
  StringSink sink;
  write_dimacs(ForeignCertificate(formula, circuit).cnf(), sink);
  CHECK(sink.text ==
        "p cnf 6 11\n0\n-4 -2 0\n-4 1 0\n4 2 -1 0\n-5 4 0\n5 -4 0\n-6 -5 0\n-6 2 0\n6 5 -2 0\n-3 6 0\n3 -6 "
        "0\n");
}

TEST_CASE("both checkers of RUP proofs refuse what does not follow") {
  for (const auto& [lrat, by_hints, by_cadical] : std::vector<std::array<const char*, 3>>{
           {"6 2 0 1 2 0|7 0 6 3 4 0", "no failure", "no failure"},
           {"9 2 0 1 2 0|9 d 1 2 0|90 0 9 3 4 0", "no failure", "no failure"},
           {"6 2 0 1 2 0", "does not derive the empty clause", "does not derive the empty clause"},
           {"6 2 0 1 0|7 0 6 3 4 0", "reach no conflict", "does not derive lemma 6"},
           {"6 0 0", "reach no conflict", "does not derive lemma 6"},
           {"6 0 1 3 4 0", "is not unit", "does not derive lemma 6"},
           {"6 2 0 1 2 0|7 0 2 0", "is not unit", "does not derive lemma 7"},
           {"6 2 0 1 2 0|7 0 6 3 0", "reach no conflict", "does not derive lemma 7"},
           {"6 0 6 0", "never added", "never added"},
           {"9 2 0 1 2 0|12 0 8 3 4 0", "never added", "never added"},
           {"5 d 1 0|6 2 0 1 2 0|7 0 6 3 4 0", "deleted", "deleted"},
           {"5 2 0 1 2 0|7 0 5 3 4 0", "ids must rise", "ids must rise"},
           {"6 2 4 0 1 2 0", "which the CNF lacks", "which the CNF lacks"},
           {"6 2 0 -1 2 0", "RAT", "RAT"},
           {"6 2 0 1 2 0|7 0 6 3 4", "cut off", "cut off"},
       }) {
    const std::string shown = lrat;
    INFO(shown);
    CHECK_CONTAINS(lrat_verdict<LratChecker>(lrat), by_hints);
    for (const unsigned threads : {1U, 2U})
      CHECK_CONTAINS(lrat_verdict<WindowChecker>(lrat, threads), by_cadical);
  }
}

TEST_CASE("a mutated circuit or LRAT proof never validates a circuit that loses") {
  std::array<std::uint64_t, 2> losers_and_winners{};
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(
        random,
        {.least_variables = 5, .most_variables = 9, .least_blocks = 2, .oddities = false, .gates = true});
    const Formula formula = parse_formula(qbf.text());
    const Witness witness = check_and_extract(solve(formula, {}).proof.value(), {}).witness;
    StringSink lrat;
    LratWriter writer(0, lrat);
    Cnf cnf;
    const auto open_writer = [&](const Layout&, const Cnf& made) {
      cnf = made;
      return std::vector<LemmaSink*>{&writer};
    };
    Netlist netlist = validate(witness, {Validator::None, 1, open_writer}).circuit;
    if (i % 8 != 0) mutate_circuit(random, netlist);
    if (i % 2 == 1) random.pick(lrat.text) = static_cast<char>('0' + random.below(10));
    const LemmaSource by_lrat = [&](LemmaSink& checker) {
      Input input = text_input(lrat.text, "l");
      read_lrat(input, cnf, checker);
    };
    const auto verdict = [&](const LemmaSource& proof) {
      return failure_of([&] { validate_certificate(formula, netlist, proof); });
    };
    const bool wins = circuit_wins(qbf, netlist, qbf.is_true());
    INFO(qbf.text(), i);
    ++losers_and_winners.at(wins ? 1 : 0);
    if (!wins) REQUIRE(verdict(by_lrat) != "no failure");
    if (i % 8 == 0) REQUIRE(verdict(by_lrat) == "no failure");
    // A gate may read a later input without its value depending on it.
    if (verdict({}).find("quantified later") == std::string::npos)
      REQUIRE((verdict({}) == "no failure") == wins);
  }
  CHECK(std::ranges::min(losers_and_winners) > case_count(1500) / 20);
}

}  // namespace qwitness::testing
