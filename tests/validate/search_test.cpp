#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "sat/sat_solver.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_tasks.hpp"
#include "tests/support/seeded.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/cadical/miter.hpp"
#include "validate/cadical/sweeping.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"

namespace qwitness::testing {

TEST_CASE("the search agrees with one call of CaDiCaL on the validation CNF") {
  std::array<std::uint64_t, 2> losers_and_winners{};
  for (std::uint64_t i = 0; i < case_count(1000); ++i) {
    Random random(i);
    const std::string text = i % 2 == 0 ? RandomCircuit(random, /*has_one_block=*/false).text()
                                        : random_task_for_engines(random).text();
    INFO(text, " case ", i);
    const Formula formula = parse_formula(text);
    Certified certified = certify(solve(formula, {}).proof.value());
    for (int mutations = random.between(0, 3); mutations > 0; --mutations)
      mutate_circuit(random, certified.circuit);
    std::optional<Judge> judge;
    // A mutant may read a later input.
    if (failure_of([&] { judge.emplace(formula, certified.circuit, certified.winner); }) != "no failure")
      continue;
    SatSolver plain;
    plain.add(judge->cnf());
    const bool wins = plain.solve() == SatSolver::Answer::Unsatisfiable;
    REQUIRE((failure_of([&] { CadicalJudge::by_search(*judge); }) == "no failure") == wins);
    ++losers_and_winners.at(wins ? 1 : 0);
  }
  CHECK(std::ranges::min(losers_and_winners) > case_count(1000) / 20);
}

TEST_CASE("among many outputs that are right by their nearest gates, the search finds a wrong one") {
  // Output y is to be `select ? a : b`. The circuit has it in another form than the clauses.
  constexpr int outputs = 450;
  std::string formula = formatted("p cnf {} {}|a 1 0|", 3 * outputs + 1, 4 * outputs);
  for (int i = 1; i <= outputs; ++i) formula += formatted("a {} {} 0|", 2 * i, 2 * i + 1);
  for (int i = 1; i <= outputs; ++i) formula += formatted("e {} 0|", 2 * outputs + 1 + i);
  for (int i = 1; i <= outputs; ++i) {
    formula += formatted("-1 -{0} {2} 0|-1 {0} -{2} 0|1 -{1} {2} 0|1 {1} -{2} 0|", 2 * i, 2 * i + 1,
                         2 * outputs + 1 + i);
  }
  const auto circuit = [&](int wrong) {
    std::string pins;
    std::string gates;
    for (int input = 1; input <= 2 * outputs + 1; ++input) pins += formatted("{}|", 2 * input);
    for (int i = 1; i <= outputs; ++i) {
      const int y = 2 * (2 * outputs + 1 + i);
      const int helper = 2 * (3 * outputs + 2 * i);
      pins += formatted("{}|", y);
      gates += formatted("{} {} {}|{} 3 {}|{} {} {}|", helper, i == wrong ? 0 : 2, 4 * i + 1, helper + 2,
                         4 * i + 3, y, helper + 1, helper + 3);
    }
    return formatted("aag {} {} 0 {} {}|{}{}", 5 * outputs + 1, 2 * outputs + 1, outputs, 3 * outputs, pins,
                     gates);
  };
  CHECK(circuit_verdict(formula, circuit(0)) == "Skolem");
  for (const int wrong : {1, outputs / 2, outputs})
    CHECK_CONTAINS(circuit_verdict(formula, circuit(wrong)), "invalid: ");
}

TEST_CASE("nodes are merged if they are equivalent, and not if only simulation says so") {
  const auto merged_output = [](const std::string& text, const std::string& circuit) {
    const Formula formula = parse_formula(text);
    const Netlist netlist = parse_circuit(circuit);
    Miter miter(formula, LegalStrategy(formula, netlist, read_pins(formula, netlist, Player::Exists)));
    REQUIRE(!miter.targets[0].front().is_constant());
    merge_equivalent_nodes(miter);
    return miter.targets[0].front();
  };
  // The circuit builds its exclusive or from other gates than the formula.
  CHECK(merged_output("forall(a, b)|exists(y)|output(-g)|h = xor(a, b)|g = xor(h, y)",
                      "aag 5 2 0 1 3|2|4|10|6 2 4|8 3 5|10 7 9|i0 a|i1 b|o0 y") == always_true);
  std::string variables = "1";
  std::string literals = "1";
  for (int variable = 2; variable <= 60; ++variable) {
    variables += ", " + std::to_string(variable);
    literals += ", " + std::to_string(variable % 2 == 0 ? -variable : variable);
  }
  CHECK(!merged_output("forall(" + variables + ")|output(61)|61 = or(" + literals + ")", "aag 0 0 0 0 0")
             .is_constant());
}

}  // namespace qwitness::testing
