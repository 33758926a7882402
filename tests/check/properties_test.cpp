#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <set>
#include <string>

#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// The system, or nothing for any kind of refusal.
std::optional<std::string> our_system(const Qbf& formula, const TextProof& proof) {
  const std::string verdict = check_verdict(formula.text(), proof.text(formula));
  return verdict.find(": ") == std::string::npos ? std::optional(verdict) : std::nullopt;
}

bool is_open_system(const std::string& system, bool cubes) {
  return system.ends_with(')') && (cubes ? !system.starts_with("Q(") : system.starts_with("LQU"));
}

/// Returns the system in which both checkers accept the proof.
std::optional<std::string> require_agreement(const Qbf& formula, const TextProof& proof) {
  INFO(formula.text(), proof.text(formula));
  std::optional<std::string> system = our_system(formula, proof);
  REQUIRE(system.value_or("wrong") == reference_check(formula, proof).value_or("wrong"));
  if (system && !is_open_system(*system, proof.cubes)) REQUIRE(formula.is_true() == proof.cubes);
  return system;
}

}  // namespace

TEST_CASE("random proofs use the rules of every system, and both checkers accept them") {
  std::set<std::string> seen;
  constexpr std::uint64_t enough_for_rarest_system = 12000;
  const std::uint64_t cases = case_count(enough_for_rarest_system);
  for (std::uint64_t i = 0; i < cases; ++i) {
    Random random(i);
    const Qbf formula = random_qbf(random, {.least_variables = 5});
    const std::optional<TextProof> proof = random_proof(random, formula, random_proof_shape(random));
    if (!proof) continue;
    const std::optional<std::string> system = require_agreement(formula, *proof);
    REQUIRE(system.has_value());
    seen.insert(*system + (proof->cubes ? " on cubes" : ""));
  }
  if (cases < enough_for_rarest_system) return;
  for (const std::string system : {"Q", "QU", "LD-Q", "LQU+", "Q(std)", "Q(rrs)", "QU(rrs)", "LD-Q(rrs)"}) {
    CHECK_MESSAGE(seen.contains(system), system);
    CHECK_MESSAGE(seen.contains(system + " on cubes"), system);
  }
  CHECK(seen.contains("Q(pure)"));
}

TEST_CASE("mutated proofs get the same verdict from both checkers") {
  std::uint64_t accepted = 0;
  std::uint64_t mutants = 0;
  for (std::uint64_t i = 0; mutants < case_count(20000); ++i) {
    Random random(i);
    const Qbf formula = random_qbf(random, {.least_variables = 4});
    const std::optional<TextProof> proof = random_proof(random, formula, random_proof_shape(random));
    for (std::size_t left = proof ? std::min<std::size_t>(proof->steps.size(), 20) : 0; left > 0;
         --left, ++mutants) {
      Qbf changed_formula = formula;
      TextProof changed = *proof;
      for (int count = random.one_in(4) ? 2 : 1; count > 0; --count) mutate(random, changed_formula, changed);
      accepted += require_agreement(changed_formula, changed) ? 1U : 0U;
    }
  }
  MESSAGE(mutants, " mutants, of which both accept ", accepted);
  CHECK(accepted > mutants / 20);
  CHECK(accepted < mutants / 2);
}

TEST_CASE("proofs made with one rule relaxed never verify a wrong answer") {
  std::set<ProofShape::Relaxed> misleading;
  for (std::uint64_t i = 0; i < case_count(6000); ++i) {
    Random random(i);
    const Qbf formula = random_qbf(random, {.least_variables = 4});
    ProofShape shape = random_proof_shape(random);
    shape.relaxed =
        static_cast<ProofShape::Relaxed>(random.between(1, static_cast<int>(ProofShape::Relaxed::Count) - 1));
    const std::optional<TextProof> proof = random_proof(random, formula, shape);
    if (!proof) continue;
    require_agreement(formula, *proof);
    if (formula.is_true() != proof->cubes) misleading.insert(shape.relaxed);
  }
  CHECK(misleading.size() >= 4);
}

TEST_CASE("cube derivations under a scheme never prove a false formula") {
  std::uint64_t false_formulas = 0;
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const Qbf formula = random_qbf(random, {.least_variables = 4, .least_blocks = 2, .oddities = false});
    if (formula.is_true()) continue;
    ++false_formulas;
    INFO(formula.text());
    REQUIRE(!random_proof(
        random, formula,
        {.cubes = true, .scheme = random.one_in(3) ? NaiveScheme::Standard : NaiveScheme::Rrs}));
  }
  CHECK(false_formulas > 0);
}

TEST_CASE("clause derivations under the pure scheme never refute a true formula") {
  std::uint64_t true_formulas = 0;
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const Qbf formula = random_qbf(random, {.least_variables = 4, .least_blocks = 2, .oddities = false});
    if (!formula.is_true()) continue;
    ++true_formulas;
    INFO(formula.text());
    const bool merges = random.one_in(2);
    REQUIRE(!random_proof(random, formula,
                          {.merges = merges, .reducible_pivots = !merges, .scheme = NaiveScheme::Pure}));
  }
  CHECK(true_formulas > 0);
}

TEST_CASE("renaming, reordering and unused variables change nothing") {
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    Qbf formula = random_qbf(random, {.least_variables = 4});
    std::optional<TextProof> proof = random_proof(random, formula, random_proof_shape(random));
    if (!proof) continue;
    if (random.one_in(3)) mutate(random, formula, *proof);
    const std::optional<std::string> before = our_system(formula, *proof);

    Numbers names(16);
    std::iota(names.begin(), names.end(), 1);
    for (int& name : names) name *= random.sign() * (i % 2 == 0 ? 7 : 100'000'007);
    random.shuffle(names);
    const auto rename = [&](Numbers& literals) {
      for (int& literal : literals)
        literal = names.at(static_cast<std::size_t>(std::abs(literal))) * (literal < 0 ? -1 : 1);
      random.shuffle(literals);
    };
    for (Qbf::Quantified& entry : formula.prefix)
      entry.variable = std::abs(names.at(static_cast<std::size_t>(entry.variable)));
    formula.prefix.push_back({std::abs(names.front()), random.one_in(2)});
    std::ranges::for_each(formula.clauses, rename);
    random.shuffle(formula.clauses);
    for (TextStep& step : proof->steps) {
      rename(step.literals);
      step.id <<= 40;
      for (std::uint64_t& id : step.antecedents) id <<= 40;
    }
    INFO(formula.text(), proof->text(formula));
    REQUIRE(our_system(formula, *proof) == before);
  }
}

}  // namespace qwitness::testing
