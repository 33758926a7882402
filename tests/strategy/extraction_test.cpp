#include "certify/extraction.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "circuit/simulation.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/tight_refutation.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/polarity/full_restriction.hpp"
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

Netlist extracted(const Formula& formula, const std::string& proof, const ExtractOptions& options) {
  return lay_out(witness_from(check_and_keep(parse_proof(formula, proof)).proof, options).strategy).netlist;
}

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
  std::uint64_t with_merges = 0;
  for (std::uint64_t i = 0; i < case_count(5000); ++i) {
    Random random(i);
    const RandomCase drawn(random,
                           {.least_variables = 6, .most_variables = 9, .least_blocks = 3, .oddities = false},
                           {.cubes = random.one_in(3), .merges = i % 4 != 0, .reductionless = i % 4 == 1});
    if (!drawn.checked) continue;
    with_merges += drawn.checked->rules.merges ? 1U : 0U;
    INFO(drawn.qbf.text(), drawn.text->text(drawn.qbf));
    REQUIRE(drawn.circuit_wins_with({.care_sets = true}));
  }
  CHECK(with_merges > 0);
}

TEST_CASE("a merged variable is free where the pivots lead to no axiom that has it") {
  // Where 1 is false, the clause (1) is, whatever 3 is.
  const Formula formula = parse_formula("p cnf 3 3|e 1 2 0|a 3 0|-1 2 3 0|-1 -2 -3 0|1 0");
  const Netlist netlist = extracted(
      formula,
      "p qrp 3 3|1 -1 2 3 0 0|2 -1 -2 -3 0 0|3 1 0 0|4 -1 3 -3 0 1 2 0|5 3 -3 0 4 3 0|6 0 5 0|r UNSAT",
      {.care_sets = true});
  CHECK(netlist.outputs.at(1).symbol == "care:3");
  for (const bool second : {false, true}) {
    CHECK(!simulate(netlist, {false, second}).at(1));
    CHECK(simulate(netlist, {true, second}) == std::vector<bool>{second, true});
  }
}

TEST_CASE("the printed rules for partial functions and for branching programs lose, and ours win") {
  // The variables x y u e are numbered from 1. Step 6 has u only from the axiom with -x. Step 7 has it from
  // both premises, under the pivot e on its right, and step 9 merges it.
  const Qbf qbf{{{1, false}, {2, false}, {3, true}, {4, false}},
                {{1, 4}, {-1, 3, 4}, {2, 3, -4}, {-2, -3, 4}, {-2, -3, -4}}};
  const Formula formula = parse_formula(qbf.text());
  const std::string proof =
      "p qrp 4 5|1 1 4 0 0|2 -1 3 4 0 0|3 2 3 -4 0 0|4 -2 -3 4 0 0|5 -2 -3 -4 0 0|6 3 4 0 1 2 0|7 2 3 0 6 3 "
      "0|"
      "8 -2 -3 0 4 5 0|9 3 -3 0 7 8 0|10 0 9 0|r UNSAT";
  const auto wins = [&](const Netlist& netlist) {
    return circuit_wins(qbf, netlist, /*claims_truth=*/false);
  };
  const std::string pins = "|i0 1|i1 2|i2 4|o0 3";
  // Van Gelder, Definition 21: case 2 intersects at step 7, so u = y is asked for only where x | y.
  CHECK(!wins(parse_circuit("aag 4 3 0 2 1|2|4|6|4|9|8 3 5" + pins + "|o1 care:3")));
  CHECK(wins(parse_circuit("aag 3 3 0 2 0|2|4|6|4|1" + pins + "|o1 care:3")));
  CHECK(wins(extracted(formula, proof, {.care_sets = true})));
  // Peitl 2019, 7.3: the axiom without u is the sink 1, and step 7 takes the node of step 6, so u = !x | y.
  CHECK(!wins(parse_circuit("aag 4 3 0 1 1|2|4|6|9|8 2 5" + pins)));
  CHECK(wins(extracted(formula, proof, {Method::BranchingProgram})));
}

TEST_CASE("the branching programs of reductionless proofs win, are no larger, and their RUP proofs hold") {
  std::uint64_t with_merges = 0;
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const RandomCase drawn(random, {.least_variables = 5, .least_blocks = 2},
                           {.cubes = random.one_in(3), .merges = true, .reductionless = true});
    if (!drawn.checked || !is_reductionless(drawn.checked->rules)) continue;
    with_merges += drawn.checked->rules.merges ? 1U : 0U;
    INFO(drawn.qbf.text(), drawn.text->text(drawn.qbf));
    const Layout layout = lay_out(drawn.witness({Method::BranchingProgram}).strategy);
    REQUIRE(circuit_wins(drawn.qbf, layout.netlist, drawn.text->cubes));
    // Lemma 18 of Peitl 2019, with three gates for a node.
    REQUIRE(layout.used_gates <= 3 * drawn.checked->core_steps * layout.netlist.outputs.size());
    REQUIRE(drawn.lemmas_hold_with({Method::BranchingProgram}, Validator::Lrat));
  }
  CHECK(with_merges > 0);
}

TEST_CASE("a care set is no larger than the proof needs") {
  // Where 1 is true the clause (-1) is false, whatever 2 is.
  const Formula formula = parse_formula("p cnf 2 2|e 1 0|a 2 0|1 2 0|-1 0");
  const Netlist netlist =
      extracted(formula, "p qrp 2 2|1 1 2 0 0|2 -1 0 0|3 1 0 1 0|4 0 3 2 0|r UNSAT", {.care_sets = true});
  CHECK(netlist.outputs.at(1).symbol == "care:2");
  CHECK(netlist.outputs.at(1).signal == ~netlist.inputs.at(0).signal);
}

TEST_CASE("where no method applies, the message says why") {
  const auto refusal = [](const std::string& name, const ExtractOptions& options) {
    const Formula formula = parse_formula(case_file(name + ".qdimacs"));
    return failure_of([&] { extracted(formula, case_file(name + ".qrp"), options); });
  };
  CHECK_CONTAINS(refusal("qd-rrs", {Method::DecisionList}),
                 "unknown: the proof is in Q(rrs), but decision lists cannot follow a scheme");
  CHECK_CONTAINS(refusal("qu-pivot", {Method::Polarity}), "the polarity method takes only");
  for (const char* name : {"qu-pivot", "lqu-merge-on-universal", "qd-rrs"})
    CHECK_CONTAINS(refusal(name, {.care_sets = true}), "care sets are known only");
  for (const char* name : {"qu-pivot", "q-separate-steps", "qd-rrs"})
    CHECK_CONTAINS(refusal(name, {Method::BranchingProgram}),
                   "branching programs need a reductionless proof");
}

}  // namespace qwitness::testing
