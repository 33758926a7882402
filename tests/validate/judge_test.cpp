#include "validate/judge.hpp"

#include <array>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "tests/support/loading.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/pins.hpp"

namespace qwitness::testing {
namespace {

static_assert(!std::is_default_constructible_v<CircuitVerdict> &&
              !std::is_constructible_v<CircuitVerdict, const Formula&, Player> &&
              !std::is_constructible_v<CircuitVerdict, ProofVerdict>);

const std::string negation = "p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0";

}  // namespace

TEST_CASE("a source of lemmas that does nothing, or swallows a rejection, gets no verdict") {
  const Formula formula = parse_formula("p cnf 1 1|e 1 0|1 0");
  const Judge judge(formula, {}, read_pins(formula, {}, Player::Forall));
  const LemmaSource idle = [](LemmaSink&) {};
  CHECK_THROWS_AS(judge.by_lrat(idle), Rejection);
  CHECK_THROWS_AS(CadicalJudge::by_windows(judge, idle, 1), Rejection);

  // The failed lemma leaves variable 1 false in the checker, so that clause 1 would pass for a conflict.
  const LemmaSource sly = [](LemmaSink& checker) {
    CHECK_THROWS_AS(checker.add(ClauseId{2}, std::array{Lit(Var{0})}, {}), Rejection);
    CHECK_THROWS_AS(checker.add(ClauseId{3}, {}, std::array{ClauseId{1}}), Rejection);
  };
  CHECK_THROWS_AS(judge.by_lrat(sly), Rejection);
}

TEST_CASE("a verdict speaks only of its own formula") {
  const Formula formula = parse_formula("p cnf 1 2|1 0|-1 0");
  const CircuitVerdict verdict =
      CadicalJudge::by_search(Judge(formula, {}, read_pins(formula, {}, Player::Forall)));
  CHECK(verdict.winner_of(formula) == Player::Forall);
  CHECK_THROWS_AS(verdict.winner_of(parse_formula("p cnf 1 1|1 0")), std::logic_error);
}

TEST_CASE("a symbol may have letters before its number, but a name of the formula comes first") {
  for (const char* symbols : {"i0 i1|o0 o2", "i0 x_1|o0 Y2", "i0 \\1|o0 \\2"})
    CHECK(circuit_verdict(negation, formatted("aag 1 1 0 1 0|2|3|{}", symbols)) == "Skolem");
  CHECK_CONTAINS(circuit_verdict(negation, "aag 1 1 0 1 0|2|2|i0 i1|o0 o2"), "loses");
  CHECK_CONTAINS(circuit_verdict(negation, "aag 1 1 0 1 0|2|3|i0 i1|o0 care:2"), "care:2 is no variable");
  CHECK_CONTAINS(circuit_verdict(negation, "aag 1 1 0 2 0|2|3|3|i0 1|o0 o2|o1 2"), "two outputs");
  const std::string named = "forall(x2)|exists(x1)|output(g)|g = xor(x1, x2)";
  CHECK(circuit_verdict(named, "aag 1 1 0 1 0|2|3|i0 x2|o0 x1") == "Skolem");
  CHECK_CONTAINS(circuit_verdict(named, "aag 1 1 0 1 0|2|3|i0 i1|o0 o2"), "no variable");
}

TEST_CASE("pins without symbols are matched by position where their numbers make no sense") {
  CHECK(circuit_verdict(negation, "aag 1 1 0 1 0|2|3") == "Skolem");
  CHECK(circuit_verdict(negation, "aag 1 1 0 1 0|2|3|i0 pi0|o0 po0") == "Skolem");
  CHECK(circuit_verdict("p cnf 2 2|e 1 0|a 2 0|1 2 0|-1 -2 0", "aag 1 1 0 1 0|2|2") == "Herbrand");
  CHECK_CONTAINS(circuit_verdict(negation, "aag 1 1 0 1 0|2|2"), "taken to stand in prefix order");
  CHECK_CONTAINS(circuit_verdict("p cnf 3 1|a 1 0|e 2 3 0|1 2 0", "aag 1 1 0 1 0|2|3"), "write_aiger -s");
  // This one would win by position, but its numbers say that it sets 4 and then 3.
  CHECK_CONTAINS(
      circuit_verdict("p cnf 4 2|a 1 2 0|e 3 4 0|-1 -2 3 0|-1 2 4 0", "aag 4 2 0 2 2|2|4|8|6|6 5 2|8 4 2"),
      "loses");
}

TEST_CASE("symbols that mean something are never overruled by positions") {
  const auto copying = [](const char* first, const char* second, const char* copy) {
    return formatted("forall({0}, {1})|exists({2})|output(-g)|g = xor({0}, {2})", first, second, copy);
  };
  CHECK_CONTAINS(circuit_verdict(copying("x1", "x0", "y0"), "aig 2 2 0 1 0\n2\ni0 x0\ni1 x1\no0 y0\n"),
                 "loses");
  CHECK_CONTAINS(circuit_verdict(copying("pi1", "pi0", "po0"), "aig 2 2 0 1 0\n2\ni0 pi0\ni1 pi1\no0 po0\n"),
                 "loses");
  CHECK_CONTAINS(circuit_verdict(negation, "aag 1 1 0 1 0|2|3|i0 request0|o0 grant0"), "another formula");
}

TEST_CASE("a circuit without pins may give values by its gates") {
  const std::string formula = "p cnf 2 2|e 1 2 0|1 2 0|-1 0";
  CHECK(circuit_verdict(formula, "aag 2 0 0 0 2|2 0 0|4 1 1") == "Skolem");
  CHECK_CONTAINS(circuit_verdict(formula, "aag 2 0 0 0 2|2 1 1|4 1 1"), "has no outputs");
  CHECK(circuit_verdict("p cnf 1 2|1 0|-1 0", "aag 1 0 0 0 1|2 1 1") == "Herbrand");
  CHECK_CONTAINS(circuit_verdict(negation, "aag 1 1 0 0 0|2|i0 1"), "has no outputs");
}

}  // namespace qwitness::testing
