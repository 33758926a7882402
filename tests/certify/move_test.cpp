#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "certify/validation.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "portfolio/portfolio.hpp"
#include "proof/proof.hpp"
#include "qcdcl/options.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"

namespace qwitness::testing {

TEST_CASE("any move that wins, whole or in part, is validated against the formula itself without search") {
  std::array<std::uint64_t, 2> movers{};
  for (std::uint64_t i = 0; i < case_count(4000); ++i) {
    Random random(i);
    const std::string text =
        i % 2 == 0 ? random_circuit_formula(random) : random_qbf(random, {.gates = random.one_in(2)}).text();
    INFO(text, i);
    const Formula formula = parse_formula(text);
    if (formula.prefix.blocks().empty()) continue;
    const Block& first = formula.prefix.blocks().front();
    std::vector<Lit> move;
    for (const Var var : first.variables) {
      if (!random.one_in(3)) move.emplace_back(var, random.one_in(2));
    }
    Formula rest;
    if (failure_of([&] { rest = after_move(formula, move); }) != "no failure") continue;
    SolverOptions variant;
    if (formula.form == Formula::Form::Cnf) variant.gates = static_cast<GateUse>(random.below(3));
    const Proof proof = solve_with(rest, variant).proof.value();
    if (proof.game.winner() != first.player) continue;

    const ValidateOptions validation{
        i % 16 < 2 ? Validator::Both : Validator::Lrat, 1, {}, SearchPolicy::Forbid};
    const Certified certified =
        certify_with_move(formula, move, proof, {{.search = SearchPolicy::Forbid}, {}, validation, {}});
    REQUIRE(certified.verdict.winner_of(formula) == first.player);
    const std::vector<Lit> played = first_move(formula.prefix, first.player, certified.circuit);
    REQUIRE(std::ranges::includes(played, move));
    ++movers.at(first.player == Player::Exists ? 1 : 0);
  }
  CHECK(std::ranges::min(movers) > case_count(4000) / 20);
}

TEST_CASE("a proof for the rest after one move certifies no other move") {
  const Formula formula = parse_formula("p cnf 2 2|e 1 0|a 2 0|1 2 0|1 -2 0");
  const Formula rest = after_move(formula, std::array{Lit(Var{0})});
  const Proof proof = solve(rest, {}).proof.value();
  CHECK_THROWS_AS(certify_with_move(formula, std::array{~Lit(Var{0})}, proof), std::logic_error);
}

}  // namespace qwitness::testing
