
#include <string>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/proof.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {

TEST_CASE("under a scheme a chain may state what it has reduced, and nothing else") {
  // No existential depends on 1 or 5 in rrs, so step 4 derives only (3).
  const std::string formula = "p cnf 5 3|a 1 5 0|e 2 3 4 0|1 2 3 0|-2 0|-3 0";
  const auto stating = [&](const char* fourth, const char* fifth = "1 3") {
    return check_verdict(
        formula, formatted("1 0 1 2 3 0 0|2 0 -2 0 0|3 0 -3 0 0|4 0 {} 0 1 2 0|5 0 {} 0 4 0|6 0 0 5 3 0",
                           fourth, fifth));
  };
  CHECK(stating("1 3") == "Q");
  CHECK(stating("1 3", "3") == "Q(rrs)");
  CHECK(stating("3", "3") == "Q(rrs)");
  CHECK_CONTAINS(stating("3", "1 3"), "step 5 states 1, which its chain does not give");
  for (const char* padded : {"1 3 4", "1 3 2", "1 3 -3", "1 3 5", "1 -1 3", "-1 3"})
    CHECK_CONTAINS(stating(padded), "invalid: p:4: step 4 states");
  CHECK_CONTAINS(check_verdict("p cnf 2 1|e 1 2 0|1 2 0", "e 1 2 0|1 1 1 0 0|2 1 2 0 1 0|3 1 0 2 0"),
                 "step 2 states 2");
}

TEST_CASE("a rejection never shows a result that is not stated as the empty clause") {
  const Formula formula = parse_formula("p cnf 2 3|1 2 0|-1 0|1 0");
  Proof proof = parse_proof(formula, "1 0 1 2 0 0|2 0 -1 0 0|3 0 2 0 1 2 0|4 0 0 3 2 0");
  proof.style = Proof::Style::BareChains;
  CHECK_CONTAINS(failure_of([&] { check(proof); }),
                 "premise 2: (-1)\n  premise 3: a chain of 2 steps, whose result is not stated");
}

TEST_CASE("a trace of miniQU cites the clauses of the file, as earlier units and reduction leave them") {
  // Clause 1 is a tautology. Clause 3 is loaded as (2), and so clause 4 as (3 4).
  const std::string formula = "p cnf 5 6|e 1 2 3 4 0|a 5 0|1 -1 0|1 0|-1 2 5 0|-2 3 4 0|-3 4 -5 0|-4 0";
  CHECK(check_verdict(formula, "7 0 4 0 4 5 0|8 0 0 7 6 0") == "Q");
  CHECK(certify(parse_proof(parse_formula(formula), "7 0 0 4 5 6 0")).winner == Player::Forall);
  CHECK_CONTAINS(check_verdict(formula, "7 0 0 4 5 0"), "invalid: p:1: step 7 lacks variable 4");
  CHECK_CONTAINS(check_verdict(formula, "7 0 0 1 2 0"), "invalid: p: clause 1 of the formula is cited");
  CHECK_CONTAINS(check_verdict(formula, "8 0 0 7 6 0"), "cites step 7, which does not precede it");
  // Qute writes a prefix and its input clauses, and no cube is one of those.
  for (const char* trace : {"e 1 2 3 4 0|7 0 0 4 5 6 0", "1 0 1 0 0|7 0 0 4 5 6 0", "7 1 0 4 5 6 0"})
    CHECK_CONTAINS(check_verdict(formula, trace), "which does not precede it");
}

TEST_CASE("an initial cube may hold defined variables") {
  const Formula equality = parse_formula("p cnf 2 2|a 1 0|e 2 0|1 -2 0|-1 2 0");
  const auto verdict = [&](const char* proof) {
    return failure_of([&] { certify(parse_proof(equality, proof), {{}, {}, {Validator::Both, 1, {}}, {}}); });
  };
  CHECK(verdict("p qrp 2 2|d and 2 1 0|1 1 2 0 0|2 -1 -2 0 0|3 1 -2 0 0|4 -1 2 0 0|"
                "5 1 0 1 3 0|6 -1 0 2 4 0|7 0 5 6 0|r SAT") == "no failure");
  // Fresh variable 5 stands behind 1, so that 2 can still be reduced, or complete a cube.
  CHECK(verdict("p qrp 2 2|d and 5 1 0|1 1 2 5 0 0|2 -1 -5 0 0|3 1 -5 0 0|4 -1 5 0 0|"
                "5 1 5 0 1 0|6 1 0 5 3 0|7 -1 0 2 4 0|8 0 6 7 0|r SAT") == "no failure");
  CHECK_CONTAINS(verdict("p qrp 2 2|d and 2 1 0|1 2 0 0|2 -2 0 0|3 0 1 2 0|r SAT"),
                 "misses 1 of the formula's clauses");
  // A defined variable is the opponent's, so it cannot complete a cube.
  CHECK_CONTAINS(verdict("p qrp 2 2|d and 2 -1 0|1 1 0 0|2 -1 0 0|3 0 1 2 0|r SAT"), "cannot complete");
}

}  // namespace qwitness::testing
