#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/signal.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/qcdcl/options.hpp"
#include "families/families.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"
#include "tests/support/tight_refutation.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness::testing {
namespace {

Certified certify_without_search(const Proof& proof, std::uint64_t test_case) {
  const Validator validator = test_case % 16 == 0 ? Validator::Both : Validator::Lrat;
  return certify(proof, {{}, {}, {.validator = validator, .search = SearchPolicy::Forbid}, {}});
}

Proof solve_with_scheme(const Formula& formula, Random& random) {
  SolverOptions variant;
  variant.scheme = random.one_in(3) ? Scheme::Rrs : Scheme::Pure;
  variant.dependency_learning = random.one_in(2);
  return solve_with(formula, variant).proof.value();
}

/// A circuit in which one universal chooses between two halves that share only outer variables. Under the
/// pure scheme, no gate of a half depends on it.
std::string two_halves(Random& random) {
  std::string text =
      "exists(x1, x2, x3, x4)|forall(u)|exists(a1, a2, b1, b2)|output(top)|top = ite(u, a, b)|";
  for (const std::string half : {"a", "b"}) {
    std::vector<std::string> names{"x1", "x2", "x3", "x4", half + "1", half + "2"};
    const auto operands = [&](int count, std::size_t first) {
      std::vector<std::string> chosen;
      while (std::ssize(chosen) < count)
        chosen.push_back((random.one_in(2) ? "-" : "") + names[first + random.below(names.size() - first)]);
      return formatted("({})|", fmt::join(chosen, ", "));
    };
    const std::size_t first_gate = names.size();
    while (names.size() < first_gate + 12) {
      const std::size_t kind = random.below(3);
      const std::string name = half + std::to_string(names.size());
      text += formatted("{} = {}{}", name, std::array{"xor", "ite", "or"}.at(kind),
                        operands(kind == 0 ? 2 : 3, 0));
      names.push_back(name);
    }
    text += formatted("{} = and{}", half, operands(4, first_gate));
  }
  return text;
}

}  // namespace

TEST_CASE("refutations under each scheme, with up to four universal blocks, validate without search") {
  std::map<std::string, std::uint64_t> systems;
  std::uint64_t with_escapes = 0;
  std::uint64_t with_nested_guards = 0;
  for (std::uint64_t i = 0, found = 0; found < case_count(900); ++i) {
    Random random(i);
    const Refutation drawn =
        tight_refutation(random, static_cast<Scheme>(random.between(1, 3)), random.between(1, 4));
    INFO(drawn.formula.text(), drawn.proof);
    const Formula formula = parse_formula(drawn.formula.text());
    const Proof proof = parse_proof(formula, drawn.proof);
    const CheckedProof checked = check_and_keep(proof).proof;
    if (checked.rules().scheme == Scheme::Trivial) continue;
    ++found;
    ++systems[system_name(checked.rules())];
    REQUIRE(certify_without_search(proof, i).winner == Player::Forall);

    Strategy strategy(formula, Player::Forall);
    const PolarityCircuit circuit = extract_by_polarity(checked, strategy);
    const auto escapes = [](const Exclusions::Exclusion& exclusion) {
      return exclusion.escape != Exclusions::Exclusion::no_escape;
    };
    const auto is_nested = [&](const RestrictedProof::Guard& guard) {
      return circuit.restricted.is_guarded(guard.inner);
    };
    if (std::ranges::any_of(circuit.exclusions.at_resolution.items(), escapes)) ++with_escapes;
    if (std::ranges::any_of(circuit.restricted.guards, is_nested)) ++with_nested_guards;
  }
  MESSAGE(formatted("{}; {} with escapes, {} with guards of several rounds", systems, with_escapes,
                    with_nested_guards));
  for (const char* system : {"Q(std)", "LD-Q(std)", "Q(rrs)", "LD-Q(rrs)", "Q(pure)", "LD-Q(pure)"})
    CHECK_MESSAGE(systems.contains(system), system);
  CHECK(with_escapes > 0);
  CHECK(with_nested_guards > 0);
}

TEST_CASE("so do the solver's own") {
  std::uint64_t with_scheme = 0;
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    Random random(i);
    const std::string text = tight_refutation(random, Scheme::Pure, random.between(1, 4)).formula.text();
    INFO(text);
    const Formula formula = parse_formula(text);
    const Proof proof = solve_with_scheme(formula, random);
    if (check(proof).rules.scheme != Scheme::Trivial) ++with_scheme;
    REQUIRE(certify_without_search(proof, i).winner == Player::Forall);
  }
  CHECK(with_scheme > 0);
}

TEST_CASE("and those whose guarded literals are gates of the formula") {
  std::uint64_t with_copies = 0;
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const std::string text = two_halves(random);
    INFO(text);
    const Formula formula = parse_formula(text);
    const Proof proof = solve_with_scheme(formula, random);
    if (proof.game.proves_truth()) continue;
    REQUIRE(certify_without_search(proof, i).winner == Player::Forall);
    Strategy strategy(formula, Player::Forall);
    with_copies +=
        extract_by_polarity(check_and_keep(proof).proof, strategy).gate_copies.size() > 0 ? 1U : 0U;
  }
  CHECK(with_copies > 0);
}

TEST_CASE("an escape may follow a choice that its pair has no reason to follow") {
  // Step 15 contains two uses. One needs 7 and 8 kept apart, with the escape -5. The other needs -5 kept
  // apart from 9, which comes from the other parent. Step 22 makes the proof need the pure scheme.
  const Formula formula = parse_formula(
      "p cnf 11 14|e 1 2 3 4 0|a 5 6 0|e 7 8 9 10 11 0|1 7 0|-1 8 2 4 -5 0|-2 9 0|-9 3 -4 0|-7 5 0|-8 -5 0|"
      "-7 -3 0|-8 0|-9 5 0|4 6 10 0|6 -10 0|-4 7 0|-6 11 0|6 -11 -10 0");
  const Proof proof =
      parse_proof(formula,
                  "p qrp 11 14|1 1 7 0 0|2 -1 8 2 4 -5 0 0|3 -2 9 0 0|4 -9 3 -4 0 0|5 -7 5 0 0|6 -8 -5 0 0|"
                  "7 -7 -3 0 0|8 -8 0 0|9 -9 5 0 0|10 4 6 10 0 0|11 6 -10 0 0|12 -4 7 0 0|"
                  "13 7 8 2 4 -5 0 1 2 0|14 7 8 2 -5 0 13 12 0|15 7 8 9 -5 0 14 3 0|"
                  "16 7 8 3 -4 -5 0 15 4 0|17 8 3 -4 5 -5 0 16 5 0|18 3 -4 0 17 6 0|"
                  "19 8 9 -3 -5 0 15 7 0|20 9 -3 -5 0 19 8 0|21 -3 0 20 9 0|"
                  "22 4 10 0 10 0|23 4 0 22 11 0|24 -4 0 18 21 0|25 0 24 23 0|r UNSAT");
  CHECK(system_name(check(proof).rules) == "LD-Q(pure)");
  CHECK(certify_without_search(proof, 0).winner == Player::Forall);
}

TEST_CASE("the circuit for CR grows with the resolutions, and not with their width as well") {
  for (const int n : {8, 24}) {
    const Formula formula = generate_family("CR", n);
    SolverOptions variant;
    variant.scheme = Scheme::Rrs;
    const CheckedProof proof = check_and_keep(solve_with(formula, variant).proof.value()).proof;
    REQUIRE(proof.rules().scheme == Scheme::Rrs);
    Strategy strategy(formula, Player::Forall);
    const PolarityCircuit circuit = extract_by_polarity(proof, strategy);
    CHECK(lay_out(strategy).used_gates < 3 * circuit.restricted.steps.size());
  }
}

TEST_CASE("a universal that has one sign in the axioms is a constant, and does not linger") {
  const Formula formula = parse_formula("p cnf 4 3|a 1 2 0|e 3 4 0|1 3 0|-2 -3 4 0|-4 0");
  const Proof proof =
      parse_proof(formula, "p qrp 4 3|1 1 3 0 0|2 -2 -3 4 0 0|3 -4 0 0|4 4 0 1 2 0|5 0 4 3 0|r UNSAT");
  Strategy strategy(formula, Player::Forall);
  const PolarityCircuit circuit = extract_by_polarity(check_and_keep(proof).proof, strategy);
  for (const Lit literal : circuit.restricted.conclusions.items())
    CHECK(!strategy.has_function(literal.var()));
  CHECK(strategy.signals[Var{0}] == always_false);
  CHECK(strategy.signals[Var{1}] == always_true);
  CHECK(certify_without_search(proof, 0).winner == Player::Forall);
}

}  // namespace qwitness::testing
