#include "certify/extraction.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "certify/validation.hpp"
#include "check/checked_proof.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "dependency/scheme.hpp"
#include "strategy/polarity/full_restriction.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/tight_refutation.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

/// Checks a random proof.
struct RandomCase {
  RandomCase(Random& random, const QbfShape& formula_shape, const ProofShape& shape)
      : qbf(random_qbf(random, formula_shape)), text(random_proof(random, qbf, shape)) {
    if (!text) return;
    formula = parse_formula(qbf.text());
    checked = check(parse_proof(formula, text->text(qbf)));
  }

  Witness witness(const ExtractOptions& options) const {
    return witness_from(check_and_keep(parse_proof(formula, text->text(qbf))).proof, options);
  }

  bool circuit_wins_with(const ExtractOptions& options) const {
    return circuit_wins(qbf, lay_out(witness(options).strategy).netlist, text->cubes);
  }

  bool lemmas_hold_with(const ExtractOptions& options, Validator validator) const {
    return validate(witness(options), {.validator = validator, .search = SearchPolicy::Forbid})
        .verdict.has_value();
  }

  Qbf qbf;
  std::optional<TextProof> text;
  Formula formula;
  std::optional<CheckReport> checked;
};

}  // namespace

TEST_CASE(
    "polarity circuits of refutations with five blocks and real scheme steps win, and their lemmas hold") {
  std::uint64_t with_merges = 0;
  for (std::uint64_t i = 0, found = 0; found < case_count(400); ++i) {
    Random random(i);
    const RandomCase drawn(
        random, {.least_variables = 8, .most_variables = 11, .least_blocks = 5, .oddities = false},
        {.merges = random.one_in(2), .scheme = static_cast<NaiveScheme>(random.between(1, 3))});
    if (!drawn.checked || drawn.checked->rules.scheme == Scheme::Trivial) continue;
    ++found;
    with_merges += drawn.checked->rules.merges ? 1U : 0U;
    INFO(drawn.qbf.text(), drawn.text->text(drawn.qbf));
    REQUIRE(drawn.circuit_wins_with({}));
    REQUIRE(drawn.lemmas_hold_with({}, Validator::Lrat));
  }
  CHECK(with_merges > 0);
}

TEST_CASE("without a scheme both methods win, and their RUP proofs hold") {
  for (std::uint64_t i = 0; i < case_count(5000); ++i) {
    Random random(i);
    ProofShape shape = random_proof_shape(random);
    shape.scheme = NaiveScheme::Trivial;
    const RandomCase drawn(random, {.least_variables = 5}, shape);
    if (!drawn.checked) continue;
    INFO(drawn.qbf.text(), drawn.text->text(drawn.qbf));
    REQUIRE(drawn.circuit_wins_with({Method::DecisionList}));
    const Validator validator = i % 8 == 0 ? Validator::Both : Validator::Lrat;
    REQUIRE(drawn.lemmas_hold_with({}, validator));
    if (drawn.checked->rules.winner_pivots) continue;
    REQUIRE(drawn.circuit_wins_with({Method::Polarity}));
    REQUIRE(drawn.lemmas_hold_with({Method::Polarity}, validator));
  }
}

TEST_CASE("the full restriction wins on refutations, which is why it is tried on cubes") {
  for (std::uint64_t i = 0; i < case_count(100); ++i) {
    Random random(i);
    const Refutation drawn = tight_refutation(random, Scheme::Rrs, random.between(1, 4));
    INFO(drawn.formula.text(), drawn.proof);
    const Formula formula = parse_formula(drawn.formula.text());
    const Strategy strategy =
        extract_by_full_restriction(check_and_keep(parse_proof(formula, drawn.proof)).proof);
    REQUIRE(validate_certificate(formula, lay_out(strategy).netlist) == Player::Forall);
  }
}

TEST_CASE("any values outside the care sets still win") {
  for (std::uint64_t i = 0; i < case_count(4000); ++i) {
    Random random(i);
    const RandomCase drawn(random,
                           {.least_variables = 6, .most_variables = 9, .least_blocks = 3, .oddities = false},
                           {.cubes = random.one_in(3)});
    if (!drawn.checked) continue;
    INFO(drawn.qbf.text(), drawn.text->text(drawn.qbf));
    REQUIRE(drawn.circuit_wins_with({.care_sets = true}));
  }
}

TEST_CASE("a care set is no larger than the proof needs") {
  // Where 1 is true the clause (-1) is false, whatever 2 is.
  const Formula formula = parse_formula("p cnf 2 2|e 1 0|a 2 0|1 2 0|-1 0");
  CheckedProof proof =
      check_and_keep(parse_proof(formula, "p qrp 2 2|1 1 2 0 0|2 -1 0 0|3 1 0 1 0|4 0 3 2 0|r UNSAT")).proof;
  const Netlist netlist = lay_out(witness_from(std::move(proof), {.care_sets = true}).strategy).netlist;
  CHECK(netlist.outputs.at(1).symbol == "care:2");
  CHECK(netlist.outputs.at(1).signal == ~netlist.inputs.at(0).signal);
}

TEST_CASE("where no method applies, the message says why") {
  const auto refusal = [](const std::string& name, const ExtractOptions& options) {
    const Formula formula = parse_formula(case_file(name + ".qdimacs"));
    return failure_of(
        [&] { witness_from(check_and_keep(parse_proof(formula, case_file(name + ".qrp"))).proof, options); });
  };
  CHECK_CONTAINS(refusal("qd-rrs", {Method::DecisionList}),
                 "unknown: the proof is in Q(rrs), but decision lists cannot follow a scheme");
  CHECK_CONTAINS(refusal("qu-pivot", {Method::Polarity}), "the polarity method takes only");
  for (const char* name : {"qu-pivot", "ld-merge", "qd-rrs"})
    CHECK_CONTAINS(refusal(name, {.care_sets = true}), "care sets are known only");
}

}  // namespace qwitness::testing
