#include <doctest/doctest.h>

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "qwitness/qwitness.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

/// Such as "reduction in 3" or "winning against 1 -2".
std::string breach_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const api::Rejection& rejection) {
    std::string text = rejection.rule();
    if (rejection.step()) text += " in " + std::to_string(*rejection.step());
    if (!rejection.play().empty()) text += " against";
    for (const api::Literal move : rejection.play()) text += " " + std::to_string(move);
    return text;
  }
  return "none";
}

}  // namespace

TEST_CASE("the rejection of a proof has its rule and its step") {
  const std::vector<std::pair<std::string, std::string>> expected{
      {"bad-invented-axiom", "axiom in 3"},
      {"bad-cube-contradictory", "axiom in 3"},
      {"bad-cycle", "antecedents in 3"},
      {"bad-two-pivots", "resolution in 3"},
      {"bad-merged-pairs-meet", "merge in 7"},
      {"bad-dropped-literal", "reduction in 3"},
      {"bad-nonreflexive-scheme", "reduction in 7"},
      {"bad-no-empty-step", "refutation"},
      {"ld-merge", "none"}};
  for (const auto& row : expected) {
    CAPTURE(row.first);
    const auto formula = api::Formula::parse(case_file(row.first + ".qdimacs"));
    CHECK(breach_of([&] { api::check(api::Proof::parse(formula, case_file(row.first + ".qrp"))); }) ==
          row.second);
  }
  const auto formula = api::Formula::parse("p cnf 2 2\n1 0\n-1 0\n");
  const auto breach_of_steps = [&](const std::string& steps) {
    return breach_of([&] {
      api::check(api::Proof::parse(formula, "p qrp 2 2\n1 1 0 0\n2 -1 0 0\n" + steps + "r UNSAT\n"));
    });
  };
  CHECK(breach_of_steps("8 -1 0 1 0\n9 0 1 8 0\n") == "conclusion in 8");
  CHECK(breach_of_steps("8 1 7 0 0\n9 0 2 8 0\n") == "variables in 8");
}

TEST_CASE("the rejection of a circuit has its rule, and the play that beats it") {
  const auto formula = api::Formula::parse("p cnf 9 2\na 5 0\ne 2 0\na 9 0\n5 -9 2 0\n-5 -2 0\n");
  const auto breach_of_circuit = [&](const std::string& text) {
    const api::Certificate certificate = api::Certificate::parse(formula, text);
    std::string breach = breach_of([&] { api::validate(certificate); });
    CHECK(breach_of([&] { api::certify(formula, {.evidence = certificate}); }) == breach);
    return breach;
  };
  CHECK(breach_of_circuit("aag 1 1 0 1 0\n2\n3\ni0 5\no0 2\n") == "none");
  CHECK(breach_of_circuit("aag 1 1 0 1 0\n2\n0\ni0 5\no0 2\n") == "winning against -5 9");
  CHECK(breach_of_circuit("aag 1 1 0 1 0\n2\n2\ni0 9\no0 2\n") == "dependency");
  CHECK(breach_of_circuit("aag 2 1 0 1 1\n2\n4\n4 4 2\ni0 5\no0 2\n") == "structure");
}

}  // namespace qwitness::testing
