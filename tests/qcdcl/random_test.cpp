
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "certify/validation.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/script.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"

namespace qwitness::testing {
namespace {

SolverOptions random_variant(Random& random, const Formula& formula) {
  for (;;) {
    SolverOptions variant;
    const auto rarely = [&](int count) { return random.one_in(3) ? random.between(1, count - 1) : 0; };
    const auto any_literal = [&] {
      return Lit(var_at(random.below(formula.prefix.size())), random.one_in(2));
    };
    variant.learning = static_cast<Learning>(random.one_in(2) ? random.between(1, 3) : 0);
    variant.dependency_learning = random.one_in(3);
    variant.scheme = static_cast<Scheme>(rarely(4));
    variant.decisions = static_cast<DecisionPolicy>(rarely(4));
    variant.reduction = static_cast<ReductionPolicy>(rarely(3));
    variant.all_prop = variant.reduction == ReductionPolicy::NoRed && random.one_in(2);
    variant.pure_literals = random.one_in(4);
    variant.cube_learning = !random.one_in(12);
    variant.gates = static_cast<GateUse>(random.one_in(2) ? random.between(1, 2) : 0);
    variant.minimise = !random.one_in(4);
    variant.heuristic = static_cast<Heuristic>(random.below(2));
    variant.restarts = static_cast<Restarts>(random.below(3));
    variant.seed = random.below(1000);
    // So that tiny formulas see restarts and deletion too.
    variant.pace = random.one_in(2) ? 1 : variant.pace;
    const bool is_any_red = variant.reduction == ReductionPolicy::AnyRed;
    const auto any_cue = [&] {
      return Cue{any_literal(), is_any_red && random.one_in(2) ? Cue::Kind::Reduce : Cue::Kind::Decide};
    };
    for (std::size_t i = 0; i < formula.prefix.size(); ++i) {
      if (is_any_red && random.one_in(2)) variant.reducible.push_back(any_literal());
      if (random.one_in(is_any_red ? 2 : 12))
        variant.script.trails.push_back({any_cue(), any_cue(), any_cue(), any_cue()});
    }
    if (variant.decisions == DecisionPolicy::AnyOrd && random.one_in(2))
      variant.script.whole_run = RunRules::AnyRed;
    if (!find_mismatch(variant, Wanted::Answer)) return variant;
  }
}

/// The system in which the variant's proofs must lie.
CheckOptions promise_of(const SolverOptions& variant, const Proof& proof) {
  const Scheme scheme = proof.game.proves_truth() ? Scheme::Trivial : variant.scheme;
  if (!proof.game.definitions().empty()) return {System::Auto, Scheme::Trivial};
  if (variant.all_prop) return {System::Qu, Scheme::Trivial};
  if (variant.learning != Learning::LongDistance || variant.reduction == ReductionPolicy::NoRed)
    return {System::Q, scheme};
  return {variant.dependency_learning || variant.scheme != Scheme::Trivial ? System::Ldq : System::Mldq,
          scheme};
}

/// What goes wrong when the seed's variant solves the formula, or nothing.
std::string fault_of(const Qbf& qbf, std::uint64_t seed) {
  try {
    Random random(seed);
    const Formula formula = parse_formula(qbf.text());
    const SolverOptions variant = random_variant(random, formula);
    const SolveResult result = solve_with(formula, variant, 50000);
    if (!result.winner) return variant.cube_learning ? "no answer" : "";
    const bool is_true = result.winner == Player::Exists;
    if (is_true != qbf.is_true()) return "wrong answer";
    if (!result.proof) return variant.learning == Learning::LazyQpup ? "" : "no proof";

    const CheckOptions promise = promise_of(variant, *result.proof);
    if (promise.system == System::Q && check(*result.proof).rules.merges) return "it is taken for LD-Q";
    const std::string qrp = as_qrp(check_and_keep(*result.proof, promise).proof,
                                   seed % 2 == 0 ? QrpEncoding::Text : QrpEncoding::Binary);
    for (const Proof& proof : {*result.proof, parse_proof(formula, qrp)}) {
      const Certified certified =
          certify(proof, {promise,
                          {},
                          {seed % 16 == 0 ? Validator::Both : Validator::Lrat, 1, {}, SearchPolicy::Forbid},
                          {}});
      if (!circuit_wins(qbf, certified.certificate(), is_true)) return "the certificate loses";
    }
    return "";
  } catch (const std::exception& error) {
    return error.what();
  }
}

/// Drops clauses and literals for as long as the fault stays.
Qbf shrunk(Qbf qbf, const std::function<bool(const Qbf&)>& fails) {
  for (bool progress = true; progress;) {
    progress = false;
    const auto keep_if_failing = [&](const Qbf& smaller) {
      if (fails(smaller)) qbf = smaller, progress = true;
    };
    for (std::size_t k = qbf.clauses.size(); k-- > 0;) {
      for (std::size_t i = qbf.clauses[k].size(); i-- > 0;) {
        Qbf smaller = qbf;
        smaller.clauses[k].erase(smaller.clauses[k].begin() + static_cast<std::ptrdiff_t>(i));
        keep_if_failing(smaller);
      }
      Qbf smaller = qbf;
      smaller.clauses.erase(smaller.clauses.begin() + static_cast<std::ptrdiff_t>(k));
      keep_if_failing(smaller);
    }
  }
  return qbf;
}

/// Few short clauses, so that the solver must search.
Qbf searching_qbf(Random& random) {
  Qbf qbf = random_qbf(random, {.least_variables = 9,
                                .most_variables = 13,
                                .least_blocks = 2,
                                .oddities = false,
                                .gates = random.one_in(3)});
  std::erase_if(qbf.clauses, [&](const Numbers& clause) {
    return std::ranges::count_if(clause, [&](int l) {
             return !qbf.prefix[static_cast<std::size_t>(std::abs(l) - 1)].universal;
           }) < 2;
  });
  return qbf;
}

}  // namespace

TEST_CASE("every variant agrees with brute force, and proves it in the system that it promises") {
  for (std::uint64_t i = 0; i < case_count(5000); ++i) {
    Random random(i);
    const Qbf qbf = i % 2 == 0 ? searching_qbf(random) : random_qbf(random, {.gates = random.one_in(2)});
    const std::string fault = fault_of(qbf, i);
    CHECK(fault.empty());
    if (fault.empty()) continue;
    const Qbf small = shrunk(qbf, [&](const Qbf& candidate) { return !fault_of(candidate, i).empty(); });
    const std::string path = formatted("solver-failure-{}.qdimacs", i);
    std::ofstream(path) << small.text();
    FAIL("case ", i, ": ", fault_of(small, i), "; shrunk to ", path, "\n", small.text());
  }
}

TEST_CASE("lazy QPUP makes the same run as QPUP") {
  const std::uint64_t cases = case_count(1500);
  std::uint64_t same = 0;
  for (std::uint64_t i = 0; i < cases; ++i) {
    Random random(i);
    const Formula formula = parse_formula(searching_qbf(random).text());
    SolverOptions variant;
    variant.scheme = static_cast<Scheme>(random.below(3));
    variant.pure_literals = random.one_in(2);
    variant.pace = 1;
    const auto run_with = [&](Learning learning) {
      variant.learning = learning;
      const SolverStatistics counted = solve_with(formula, variant).statistics;
      return std::array{counted.conflicts, counted.decisions, counted.propagations, counted.deleted};
    };
    same += run_with(Learning::Qpup) == run_with(Learning::LazyQpup) ? 1U : 0U;
  }
  // The share of Lonsing, Egly and Van Gelder 2013, section 6.
  CHECK(100 * same >= 97 * cases);
}

TEST_CASE("a failure shrinks to a small formula") {
  Qbf qbf;
  qbf.clauses = {{1, 2}, {3, -4, 5}, {-1, 4}};
  const auto has_minus_four = [](const Qbf& candidate) {
    return std::ranges::any_of(candidate.clauses,
                               [](const Numbers& clause) { return std::ranges::count(clause, -4) != 0; });
  };
  CHECK(shrunk(qbf, has_minus_four).clauses == std::vector<Numbers>{{-4}});
}

TEST_CASE("the default chain agrees with brute force, and its first move wins") {
  std::array<std::uint64_t, 2> answers{};
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const Qbf qbf = i % 2 == 0 ? searching_qbf(random) : random_qbf(random);
    INFO(qbf.text());
    const Formula formula = parse_formula(qbf.text());
    const Certified certified = certify(solve(formula, {}).proof.value());
    REQUIRE((certified.winner == Player::Exists) == qbf.is_true());
    REQUIRE(circuit_wins(qbf, certified.certificate(), qbf.is_true()));
    ++answers.at(qbf.is_true() ? 1 : 0);

    const std::vector<Lit> move = first_move(formula.prefix, certified.winner, certified.certificate());
    if (move.empty()) continue;
    const Formula rest = after_move(formula, move);
    const Certified after = certify_with_move(formula, move, solve(rest, {}).proof.value());
    REQUIRE(after.verdict.winner_of(formula) == certified.winner);
    REQUIRE(first_move(formula.prefix, after.winner, after.circuit) == move);
    REQUIRE(circuit_wins(qbf, after.certificate(), qbf.is_true()));
  }
  CHECK(std::ranges::min(answers) > case_count(3000) / 5);
}

}  // namespace qwitness::testing
