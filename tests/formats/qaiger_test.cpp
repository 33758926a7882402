#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/input.hpp"
#include "formats/qaiger_reader.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"
#include "tests/synthesis/random_relations.hpp"

namespace qwitness::testing {
namespace {

const std::string unequal = "aag 5 2 0 1 3|2|4|10|6 2 4|8 3 5|10 7 9|i0 1 u|i1 2 e|o0 differ";

}  // namespace

TEST_CASE("a random QAIGER formula has the truth value of brute force, and a certificate with its pins") {
  std::array<std::uint64_t, 2> answers{};
  for (std::uint64_t i = 0; i < case_count(400); ++i) {
    Random random(i);
    std::vector<int> levels(static_cast<std::size_t>(random.between(1, 7)));
    for (int& level : levels) level = random.between(0, 5) * 3;
    std::ranges::sort(levels);
    const auto level_of = [&](int variable) { return levels[static_cast<std::size_t>(variable - 1)]; };
    const RandomQaiger circuit(random, static_cast<int>(levels.size()), level_of);
    INFO(circuit.text);
    std::vector<bool> wins;
    for (std::uint64_t play = 0; play >> levels.size() == 0; ++play) wins.push_back(circuit.holds(2 * play));
    for (std::size_t position = levels.size(); position-- > 0;) {
      const std::size_t half = std::size_t{1} << position;
      for (std::size_t play = 0; play < half; ++play)
        wins[play] =
            levels[position] % 2 == 1 ? wins[play] && wins[play + half] : wins[play] || wins[play + half];
    }
    const Formula formula = parse_formula(circuit.text);
    const Certified certified = certify(solve(formula, {}).proof.value());
    REQUIRE((certified.verdict.winner_of(formula) == Player::Exists) == wins[0]);
    REQUIRE(validate_certificate(formula, certified.certificate()) == certified.winner);
    for (const Netlist::Pin& pin : certified.circuit.outputs)
      REQUIRE_MESSAGE(circuit.text.find(" " + pin.symbol + "|") != std::string::npos, pin.symbol);
    ++answers.at(wins[0] ? 1 : 0);
  }
  CHECK(std::ranges::min(answers) > case_count(400) / 10);
}

TEST_CASE("a certificate for QAIGER names a variable with its own level, or with none") {
  CHECK(circuit_verdict(unequal, "aag 1 1 0 1 0|2|3|i0 1 u|o0 2 e") == "Skolem");
  CHECK(circuit_verdict(unequal, "aag 1 1 0 1 0|2|3|i0 u|o0 e") == "Skolem");
  CHECK(circuit_verdict(unequal, "aag 1 1 0 2 0|2|3|1|i0 1 u|o0 2 e|o1 differ") == "Skolem");
  CHECK(circuit_verdict(unequal, "aag 1 1 0 2 0|2|3|1|i0 1 u|o0 2 e|o1 result") == "Skolem");
  CHECK_CONTAINS(circuit_verdict(unequal, "aag 1 1 0 1 0|2|3|i0 3 u|o0 2 e"),
                 "input 3 u has another level than 1 u");
  CHECK(circuit_verdict("aag 3 2 0 1 1|2|4|6|6 2 4|i0 0 top/x y|i1 0 7",
                        "aag 0 0 0 2 0|1|1|o0 top%2Fx%20y|o1 \\7") == "Skolem");
  CHECK_CONTAINS(circuit_verdict(unequal, "aag 1 1 0 1 0|2|2|i0 1 u|o0 2 e"),
                 "loses against the universal play");
  CHECK_CONTAINS(circuit_verdict(unequal, "aag 1 1 0 2 0|2|3|2|i0 1 u|o0 2 e|o1 differ"),
                 "`differ` is not constant");
  CHECK_CONTAINS(circuit_verdict("p cnf 2 1|a 1 0|e 2 0|1 2 0", "aag 1 1 0 1 0|2|3|i0 1 1|o0 2 2"),
                 "error: pin `1 1` has two names");
}

TEST_CASE("each fault of a QAIGER formula is an error that names it") {
  for (const auto& [text, reason] : std::vector<std::pair<std::string, std::string>>{
           {"aag 1 1 0 0 0|2|i0 1 x", "has one output, but this has 0"},
           {"aag 1 1 0 2 0|2|2|3|i0 1 x", "has one output, but this has 2"},
           {"aag 1 1 0 1 0|2|2", "input 0 has no symbol"},
           {"aag 1 1 0 1 0|2|2|i0 x", "input 0 has the symbol `x`"},
           {"aag 1 1 0 1 0|2|2|i0 1", "needs a quantifier level and a name"},
           {"aag 1 1 0 1 0|2|2|i0 -1 x", "needs a quantifier level and a name"},
           {"aag 1 1 0 1 0|2|2|i0 2147483648 x", "needs a quantifier level and a name"},
           {"aag 1 1 0 1 0|2|2|i0 1 -x", "begins with `-`"},
           {"aag 1 1 0 1 0|2|2|i0 1 x\x1B", "control character"},
           {"aag 2 2 0 1 0|2|4|2|i0 1 x|i1 2 x", "that of an earlier one"},
           {"aag 1 1 0 1 0|2|2|i0 1 x|i0 2 x", "two symbols"},
           {"aag 2 2 0 1 0|2|2|2|i0 1 x|i1 2 y", "input 2 is constant or defined twice"},
           {"aag 1 1 0 1 1|2|2|2 1 1|i0 1 x", "gate 2 is constant or defined twice"},
           {"aag 1 1 0 1 1|2|1|0 1 1|i0 1 x", "gate 0 is constant or defined twice"},
           {"aag 1 1 0 1 0|3|2|i0 1 x", "negated"},
           {"aag 1 1 0 1 1|2|4|4 2 2|i0 1 x", "exceeds the header"},
           {"aag 2 1 0 1 0|2|4|i0 1 x", "literal 4 is read but never defined"},
           {"aag 3 1 0 1 2|2|2|4 6 2|6 4 2|i0 1 x", "lies on a cycle"},
           {"aag 2 1 1 1 0|2|4 2|4|i0 1 x", "latches"},
           {"aag 1 1 0 1 0 0 1|2|2|2|i0 1 x", "properties or constraints"},
           {"aig 2000000000 2000000000 0 1 0\n2\n", "the file is too short"},
       }) {
    const std::string file = text;
    const std::string failure = failure_of([&] { parse_formula(file); });
    CHECK_CONTAINS(failure, "error: f");
    CHECK_CONTAINS(failure, reason);
  }
}

TEST_CASE("no certificate passes for a formula") {
  const auto suits = [](const std::string& text) {
    Input input = text_input(text, "f");
    const bool found = !objection_as_formula(input);
    CHECK(input.peek(3) == "aag");
    return found;
  };
  CHECK(suits(unequal));
  CHECK(suits("aag 0 0 0 1 0|1"));
  for (const char* certificate :
       {"aag 1 1 0 1 0|2|3|i0 1 u|o0 2 e", "aag 1 1 0 1 0|2|3|i0 1|o0 2", "aag 1 1 0 2 0|2|3|1|i0 1 u",
        "aag 0 0 0 1 0|1|o0 1", "aag 1 0 0 1 1|2|2 1 1", "aag 0 0 0 1 0|1|o0 result",
        "aag 0 0 0 1 0|1|o0 x"}) {
    CHECK(!suits(certificate));
    CHECK_CONTAINS(failure_of([&] { parse_formula(certificate); }), "the formula is missing");
  }
}

}  // namespace qwitness::testing
