#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "portfolio/portfolio.hpp"
#include "sat/sat_solver.hpp"
#include "tests/cegar/random_tasks.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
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
