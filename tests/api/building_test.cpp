#include <doctest/doctest.h>

#include <cstdint>
#include <vector>

#include "qwitness/qwitness.hpp"

namespace qwitness::testing {
namespace {

using PublicLiterals = std::vector<api::Literal>;

/// The first player names a bit, and must then differ from it exactly if the second asks for that.
api::Formula parity_game() {
  api::CircuitBuilder builder;
  const api::Term bit = builder.quantify(api::Player::Exists, "bit");
  const api::Term asked = builder.quantify(api::Player::Forall, "asked");
  const api::Term answer = builder.quantify(api::Player::Exists, "answer");
  const api::Term differs = builder.differ(bit, answer);
  return builder.formula(builder.all_of({builder.any_of({!bit}), builder.choose(asked, differs, !differs)}));
}

}  // namespace

TEST_CASE("a formula of clauses keeps its numbers, and refuses what QDIMACS could not hold") {
  const auto formula = api::Formula::from_clauses({{api::Player::Forall, {7}}, {api::Player::Exists, {3}}},
                                                  {{7, 3}, {-7, -3}});
  CHECK(api::certify(formula).certificate().play({7}) == PublicLiterals{-3});
  CHECK(formula.prefix().back().variables == PublicLiterals{3});
  CHECK(formula.name(-7) == "-7");
  CHECK_THROWS_WITH_AS(api::Formula::from_clauses({}, {{1}, {INT32_MIN}}),
                       "clauses[1]: the literal -2147483648 is out of range", api::Error);
  CHECK_THROWS_AS(api::Formula::from_clauses({}, {{1, 0}}), api::Error);
  CHECK_THROWS_AS(api::Formula::from_clauses({{api::Player::Forall, {1, 1}}}, {}), api::Error);
  CHECK_THROWS_AS(formula.name(INT32_MIN), api::Error);
}

TEST_CASE("a certificate for named gates answers block by block") {
  const api::Formula formula = parity_game();
  const api::Certificate certificate = api::certify(formula).certificate();
  const api::Literal asked = formula.literal("asked");
  CHECK(certificate.player() == api::Player::Exists);
  CHECK(certificate.first_move() == PublicLiterals{formula.literal("-bit")});
  CHECK(certificate.reply({asked}) == PublicLiterals{formula.literal("answer")});
  CHECK(certificate.play({-asked}) == PublicLiterals{formula.literal("-bit"), formula.literal("-answer")});
  CHECK_THROWS_AS(certificate.play({formula.literal("bit")}), api::Error);
  CHECK_THROWS_AS(formula.literal("g1"), api::Error);
}

TEST_CASE("a circuit that was read has its pins in the order of the prefix, and its gates sorted") {
  const auto formula = api::Formula::parse("p cnf 4 1\na 1 2 0\ne 3 4 0\n3 4 0\n");
  const api::Circuit circuit =
      api::Certificate::parse(formula, "aag 9 1 0 1 1\n18\n5\n4 19 1\ni0 2\no0 4\n").circuit();
  REQUIRE((circuit.inputs.size() == 2 && circuit.outputs.size() == 2));
  CHECK(circuit.inputs[1].variable == 2);
  CHECK(circuit.outputs[0].signal == api::Signal{0});
  CHECK(circuit.outputs[1].signal == circuit.inputs[1].signal);
  CHECK(circuit.gates.empty());
}

TEST_CASE("a circuit without symbols plays under the reading of its pins that wins") {
  // By their numbers the inputs are 1 and 2, and by their positions 2 and 1.
  const auto by_position = api::Formula::parse("p cnf 3 2\na 2 1 0\ne 3 0\n2 -3 0\n-2 3 0\n");
  const auto by_number = api::Formula::parse("p cnf 3 2\na 2 1 0\ne 3 0\n1 -3 0\n-1 3 0\n");
  const char* text = "aig 3 2 0 1 1\n6\n\x04\x01";
  CHECK(api::Certificate::parse(by_position, text).play({1, -2}) == PublicLiterals{-3});
  CHECK(api::Certificate::parse(by_number, text).play({1, -2}) == PublicLiterals{3});
}

TEST_CASE("a builder takes only its own terms") {
  api::CircuitBuilder builder;
  CHECK_THROWS_AS(builder.all_of({api::Term()}), api::Error);
  CHECK_THROWS_AS(builder.formula(api::CircuitBuilder().all_of({})), api::Error);
  CHECK(api::certify(builder.formula(builder.all_of({}))).is_true());
  CHECK(!api::certify(builder.formula(builder.any_of({}))).is_true());
}

}  // namespace qwitness::testing
