
#include <string>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/proof_reader.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

/// The system of the last step of `steps`, which need not be empty.
std::string derivation(const std::string& formula_text, const std::string& steps, StepId last,
                       System system = System::Auto, Player side = Player::Forall) {
  std::string result;
  const std::string failure = failure_of([&] {
    const Formula formula = parse_formula(formula_text);
    const Proof proof = parse_proof(formula, "p qrp 0 0|" + steps, {last, side});
    const RulesUsed rules =
        check(proof, {.system = system, .scheme = Scheme::Trivial, .must_be_refutation = false}).rules;
    result = system_name(rules) + "/" + fragment_name(rules);
  });
  return result.empty() ? failure : result;
}

const std::string equality = "p cnf 2 2|a 1 0|e 2 0|1 -2 0|-1 2 0|";

}  // namespace

TEST_CASE("resolution") {
  const std::string formula =
      "p cnf 6 9|e 1 0|a 2 3 0|e 4 5 6 0|1 2 5 0|-1 -2 5 0|1 3 -5 0|-1 -3 -5 0|2 3 5 0|-2 -3 4 0|2 4 0|-2 -5 "
      "0|4 6 0|";
  const std::string start =
      "1 1 2 5 0 0|2 -1 -2 5 0 0|3 1 3 -5 0 0|4 -1 -3 -5 0 0|5 2 3 5 0 0|6 -2 -3 4 0 0|7 2 4 0 0|"
      "8 -2 -5 0 0|9 4 6 0 0|10 2 -2 5 0 1 2 0|11 3 -3 -5 0 3 4 0|";
  const auto step = [&](const char* line, System system = System::Auto) {
    return derivation(formula, start + line, StepId{12}, system);
  };
  CHECK(step("12 2 -2 3 -3 0 10 11 0") == "LD-Q/reductionless");
  CHECK_CONTAINS(step("12 2 -2 3 -3 0 10 11 0", System::Mldq), "in both premises");
  CHECK(step("12 2 -2 1 3 0 10 3 0", System::Mldq) == "LD-Q/reductionless");
  CHECK(step("12 -3 4 4 0 6 7 0") == "QU/");
  CHECK_CONTAINS(step("12 2 -2 0 10 8 0"), "the pivot, existential 5 (block 3), depends on it");
  CHECK_CONTAINS(step("12 3 -3 4 5 0 5 6 0"), "of the same block");
  CHECK_CONTAINS(step("12 4 5 0 10 7 0"), "which is merged");
  CHECK_CONTAINS(step("12 4 5 0 7 10 0"), "which is merged");
  CHECK_CONTAINS(step("12 5 0 10 10 0"), "which is merged");
  CHECK_CONTAINS(step("12 2 4 6 0 7 9 0"), "have no pivot");
  CHECK_CONTAINS(step("12 2 -2 3 -3 0 1 4 0"), "has two pivots");
  CHECK_CONTAINS(step("12 2 4 6 0 7 0"), "states 6");
  CHECK_CONTAINS(step("12 2 -2 5 0 1 9 2 0"), "QRP allows two");
  CHECK_CONTAINS(step("12 2 5 0 10 0"), "only one literal of the merged variable 2");
  CHECK_CONTAINS(step("12 2 7 0 7 0"), "has variable 7, which the formula lacks");
}

TEST_CASE("a repeated literal does not make up for a missing one") {
  CHECK_CONTAINS(derivation("p cnf 2 1|1 2 0", "1 1 2 0 0|2 1 1 0 1 0", StepId{2}), "drops existential 2");
}

TEST_CASE("an axiom is a clause of the formula or a reduction of one") {
  const std::string formula = "p cnf 4 1|a 1 0|e 2 0|a 3 4 0|1 2 3 4 0";
  for (const char* axiom : {"1 4 3 2 1 1 0 0", "1 1 2 3 0 0", "1 2 1 0 0"})
    CHECK(derivation(formula, axiom, StepId{1}).starts_with("Q/"));
  for (const char* axiom : {"1 2 0 0", "1 1 0 0", "1 1 2 -3 0 0", "1 1 -2 0 0", "1 2 3 4 0 0"}) {
    CHECK_CONTAINS(derivation(formula, axiom, StepId{1}), "no clause of the formula");
  }
}

TEST_CASE("initial cubes are completed only by existentials right of their universals") {
  const Formula formula = parse_formula(case_file("cube-reduced-axioms.qdimacs"));
  CHECK(check(parse_proof(formula, case_file("cube-reduced-axioms.qrp"))).sat_calls == 2);
  CHECK_CONTAINS(derivation("p cnf 2 1|e 1 0|a 2 0|1 0", "1 2 0 0", StepId{1}, System::Auto, Player::Exists),
                 "cannot complete");
  CHECK_CONTAINS(derivation("p cnf 2 1|e 1 0|a 2 0|2 0", "1 1 0 0", StepId{1}, System::Auto, Player::Exists),
                 "cannot complete");
  CHECK_CONTAINS(derivation("p cnf 1 1|e 1 0|1 0", "1 -1 0 0", StepId{1}, System::Auto, Player::Exists),
                 "cannot complete");
}

TEST_CASE("an input clause cited as a cube names the switches of DepQBF") {
  CHECK_CONTAINS(
      check_verdict(case_file("bad-cube-cites-clause.qdimacs"), case_file("bad-cube-cites-clause.qrp")),
      "--no-trivial-truth");
}

TEST_CASE("chains reduce fully after each step") {
  const std::string formula = "p cnf 3 3|e 1 0|a 2 0|e 3 0|1 2 3 0|-3 0|-1 0|";
  const std::string start = "e 1 0|a 2 0|e 3 0|1 0 1 2 3 0 0|2 0 -3 0 0|3 0 -1 0 0|";
  const CheckOptions no_scheme{System::Auto, Scheme::Trivial};
  CHECK(check_verdict(formula, start + "4 0 0 1 2 3 0") == "Q");
  CHECK_CONTAINS(check_verdict(formula, start + "4 0 0 1 2 0"), "lacks variable 1");
  CHECK_CONTAINS(check_verdict(formula, start + "4 0 1 2 0 1 2 0|5 0 0 4 3 0", no_scheme), "states 2");
  CHECK(check_verdict(formula, start + "4 0 1 2 0 1 2 0|5 0 0 4 3 0") == "Q(std)");
  CHECK_CONTAINS(check_verdict(formula, start + "4 1 0 1 2 3 0"), "is a clause, but the last step");
}

TEST_CASE("an axiom with a selector must be exactly a cube of the encoding") {
  // The tautology takes the number 3, so the selectors are 4 and 5.
  const std::string formula = "p cnf 2 3|a 1 0|e 2 0|1 -1 0|1 -2 0|-1 2 0|";
  const auto proof = [](const char* first, const char* goal) {
    return formatted(
        "a 1 0|e 2 0|1 1 {} 0 0|2 1 -2 -4 0 0|3 1 -1 -5 0 0|4 1 2 -5 0 0|5 1 {} 0 0|6 1 1 0 5 1 4 0|7 1 0 5 "
        "2 3 6 0",
        first, goal);
  };
  CHECK(check_verdict(formula, proof("1 -4", "4 5")) == "Q");
  CHECK_CONTAINS(check_verdict(formula, proof("-1 -4", "4 5")), "no cube of the formula's encoding");
  CHECK_CONTAINS(check_verdict(formula, proof("1 -4", "4")), "no cube of the formula's encoding");
  CHECK_CONTAINS(check_verdict(formula, proof("1 -3", "4 5")), "has variable 3");
}

TEST_CASE("a cube proof with encoding variables uses no scheme") {
  // Selectors occur in no clause, so a scheme would let 1 be reduced past them.
  CHECK_CONTAINS(
      check_verdict(
          "p cnf 1 2|e 1 0|1 0|-1 0",
          "p qrp 1 2|1 1 -2 0 0|2 -1 -3 0 0|3 2 3 0 0|4 -2 0 1 0|5 -3 0 2 0|6 3 0 3 4 0|7 0 6 5 0|r SAT"),
      "invalid: p:5: step 4 reduces existential 1");
  CHECK_CONTAINS(
      check_verdict("exists(1)|output(2)|2 = and(1, -1)", "p qrp 2 3|1 1 2 0 0|2 2 0 1 0|3 0 2 0|r SAT"),
      "invalid");
  // Under a scheme a chain may state what it has reduced, but not a selector.
  CHECK(check_verdict("p cnf 2 1|e 1 2 0|1 2 0", "e 1 2 0|1 1 1 0 0|2 1 1 0 1 0|3 1 0 2 0") == "Q(std)");
  CHECK_CONTAINS(check_verdict("p cnf 2 1|e 1 2 0|1 2 0", "e 1 2 0|1 1 1 0 0|2 1 3 0 1 0|3 1 0 2 0"),
                 "step 2 states 3");
}

TEST_CASE("and(x, -x) gives no tautological axiom") {
  CHECK_CONTAINS(
      check_verdict("forall(x)|output(-g)|g = and(x, -x)", "a x 0|1 0 g x -x 0 0|2 0 -g 0 0|3 0 0 1 2 0"),
      "both literals of variable x");
}

TEST_CASE("definitions") {
  // The selectors are 3 and 4, and fresh variables begin at 5.
  const std::string steps =
      "1 -1 2 0 0|2 1 -2 0 0|3 1 -3 0 0|4 -2 -3 0 0|5 -1 -4 0 0|6 2 -4 0 0|7 3 4 0 0|"
      "8 -1 -3 0 1 4 0|9 -3 0 8 3 0|10 1 -4 0 2 6 0|11 -4 0 10 5 0|12 4 0 7 9 0|13 0 12 11 0|r SAT";
  const auto with = [&](const char* definitions) {
    return check_verdict(equality, formatted("p qrp 2 2|{}|{}", definitions, steps));
  };
  CHECK(with("d and 2 1 0") == "Q with definitions");
  CHECK(with("d and 5 0|d and 2 1 0|d ite 6 1 2 5 0") == "Q with definitions");
  CHECK_CONTAINS(with("d and 2 -1 0"), "no cube of the formula's encoding");
  CHECK_CONTAINS(with("d and 1 0"), "cannot be defined");
  CHECK_CONTAINS(with("d and 3 1 0"), "cannot be defined");
  CHECK_CONTAINS(with("d and 6 1 0|d and 5 1 0"), "cannot be defined");
  CHECK_CONTAINS(with("d and 2 1 0|d and 2 -1 0"), "cannot be defined");
  CHECK_CONTAINS(with("d and 2 -2 0"), "has no value yet");
  CHECK_CONTAINS(with("d and 5 -2 0|d and 2 5 0"), "has no value yet");
  CHECK_CONTAINS(with("d and 5 -5 0"), "has no value yet");
  CHECK_CONTAINS(with("d and 2 3 0"), "has no value yet");
  CHECK_CONTAINS(with("d and 2 1 -1 0"), "reads a variable twice");
  CHECK_CONTAINS(check_verdict("p cnf 2 2|e 2 0|a 1 0|1 -2 0|-1 2 0", "p qrp 2 2|d and 2 1 0|" + steps),
                 "which is right of it");
  CHECK_CONTAINS(check_verdict(equality, "p qrp 2 2|d and 2 1 0|" + steps, {System::Lqu}),
                 "only `--system auto`");
  // The defined variable stands behind its input, which it keeps from being reduced.
  CHECK_CONTAINS(
      check_verdict("p cnf 1 1|e 1 0|1 0",
                    "p qrp 1 1|d and 3 1 0|1 1 -3 0 0|2 -3 0 1 0|3 -1 3 0 0|4 3 0 3 0|5 0 2 4 0|r SAT"),
      "reduces existential 1");
}

TEST_CASE("a scheme is not used beside definitions, or where the matrix is no CNF") {
  const std::string formula = "p cnf 2 2|a 1 0|e 2 0|1 2 0|-2 0";
  const std::string steps = "1 1 2 0 0|2 2 0 1 0|3 -2 0 0|4 0 2 3 0";
  CHECK(check_verdict(formula, "p qrp 2 2|" + steps + "|r UNSAT") == "Q(rrs)");
  CHECK_CONTAINS(check_verdict(formula, "p qrp 2 2|d and 5 0|" + steps + "|r UNSAT"),
                 "step 2 reduces universal 1");

  const Trace cubes(
      Input::from_memory("p qrp 2 2\ne 1 0\na 2 0\n1 1 2 0 0\n2 2 0 1 0\n3 -2 0 0\n4 0 2 3 0\nr SAT\n", "p"));
  const Formula own = cubes.own_formula();
  CHECK_THROWS_AS(check(cubes.read(own)), StepRejection);
}

TEST_CASE("a chain that states no result must end in the empty constraint") {
  const Formula formula = parse_formula("p cnf 2 2|1 2 0|-1 0");
  Proof proof = parse_proof(formula, "1 0 1 2 0 0|2 0 -1 0 0|3 0 0 1 2 0");
  proof.style = Proof::Style::BareChains;
  CHECK_CONTAINS(failure_of([&] { check(proof); }), "does not derive the empty clause");
}

TEST_CASE("the table of what is known to be sound") {
  for (const Scheme scheme : {Scheme::Trivial, Scheme::Standard, Scheme::Rrs}) {
    const bool plain = scheme == Scheme::Trivial;
    for (const bool cubes : {false, true}) {
      CHECK(known_to_be_sound({.scheme = scheme}, cubes));
      CHECK(known_to_be_sound({.merges = true, .scheme = scheme}, cubes) == (plain || !cubes));
      CHECK(known_to_be_sound({.winner_pivots = true, .scheme = scheme}, cubes) == (plain || !cubes));
      CHECK(known_to_be_sound({.winner_pivots = true, .merges = true, .scheme = scheme}, cubes) == plain);
    }
  }
}

}  // namespace qwitness::testing
