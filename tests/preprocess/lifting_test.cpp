#include "tests/support/lifting.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "preprocess/technique.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// With few techniques each has work left to do, and with many they meet.
PreprocessOptions random_options(Random& random) {
  PreprocessOptions options{.keep_outer = random.one_in(4), .keep_expansions = random.one_in(2)};
  const std::size_t odds = 1 + random.below(5);
  for (std::size_t i = 0; i < options.techniques.size(); ++i) options.techniques[i] = random.one_in(odds);
  if (random.one_in(3)) options.techniques[index(Technique::Expansion)] = true;
  return options;
}

Qbf random_task(Random& random) {
  if (random.one_in(2)) return random_game(random);
  return random_qbf(random, {.least_variables = 4,
                             .most_variables = 12,
                             .least_blocks = random.between(1, 4),
                             .oddities = random.one_in(8),
                             .gates = random.one_in(2)});
}

/// The header stays.
std::string with_one_number_changed(std::string text, Random& random) {
  std::vector<std::size_t> starts;
  for (std::size_t at = text.find('\n'); (at = text.find(' ', at)) != std::string::npos;)
    starts.push_back(++at);
  const std::size_t start = random.pick(starts);
  const std::size_t length = text.find_first_of(" \n", start) - start;
  const int number = std::stoi(text.substr(start, length));
  return text.replace(start, length, std::to_string(random.one_in(3) ? -number : number + random.sign()));
}

}  // namespace

TEST_CASE("with any techniques, the lifted circuit wins and is validated without search") {
  std::array<TechniqueCounts, 2> fired{};
  std::uint64_t unfolded = 0;
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const Qbf qbf = random_task(random);
    const PreprocessOptions options = random_options(random);
    INFO(qbf.text(), options.techniques, " case ", i);
    const Formula formula = parse_formula(qbf.text());
    const Preprocessed result = preprocess(formula, options);
    const Map map = random.one_in(2) ? through_file(result.map) : result.map;
    const Remainder remainder(map);
    const Certified certified =
        certify_through(map, remainder, i % 16 == 0 ? Validator::Both : Validator::Lrat);
    const bool is_true = qbf.is_true();
    REQUIRE((certified.verdict.winner_of(formula) == Player::Exists) == is_true);
    REQUIRE(circuit_wins(qbf, certified.certificate(), is_true));
    for (std::size_t k = 0; k < result.applied.size(); ++k) {
      fired.at(is_true ? 1 : 0).at(k) += result.applied.at(k) > 0 ? 1 : 0;
      if (k != index(Technique::Reduction)) REQUIRE((options.techniques[k] || result.applied.at(k) == 0));
    }
    if (!is_true && !remainder.winner() && map.expansions().size() > 1) ++unfolded;
  }
  for (std::size_t k = 0; k < technique_names.size(); ++k) {
    INFO(technique_names.at(k));
    if (from_environment("QWITNESS_CASES", 0) > 0)
      MESSAGE(fired[0].at(k), " false, ", fired[1].at(k), " true");
    CHECK(std::min(fired[0].at(k), fired[1].at(k)) > 0);
  }
  CHECK(unfolded > 0);
}

TEST_CASE("a witness for what is left of a circuit's clauses is lifted to one for the circuit") {
  std::array<std::uint64_t, 2> wins{};
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const std::string text = random_circuit_formula(random, 16);
    const PreprocessOptions options = random_options(random);
    INFO(text, options.techniques, " case ", i);
    const Formula formula = parse_formula(text);
    const Map map = through_file(preprocess(formula, options).map);
    const Remainder remainder(map);
    const Player winner = certify_through(map, remainder).verdict.winner_of(formula);
    REQUIRE(winner == solve(formula, {}).winner);
    ++wins.at(winner == Player::Exists ? 1 : 0);
  }
  CHECK(std::ranges::min(wins) > case_count(1500) / 10);
}

TEST_CASE("refutations are lifted through nested expansions whose copies meet") {
  std::uint64_t deep = 0;
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const Qbf qbf = random_game(random);
    if (qbf.is_true()) continue;
    PreprocessOptions options = random_options(random);
    if (!random.one_in(3)) options.techniques.reset();
    options.techniques[index(Technique::Expansion)] = true;
    options.keep_expansions = true;
    INFO(qbf.text(), options.techniques, " case ", i);
    const Formula formula = parse_formula(qbf.text());
    const Map map = preprocess(formula, options).map;
    const Remainder remainder(map);
    const Certified certified = certify_through(map, remainder);
    REQUIRE(circuit_wins(qbf, certified.certificate(), false));
    if (map.expansions().size() > 2 && certified.used_gates > 1) ++deep;
  }
  CHECK(deep > case_count(1500) / 200);
}

TEST_CASE(
    "a few universal variables are expanded completely if they are in several blocks, though that grows") {
  // Each existential block has random clauses of its own, and some that tie it to the variable before it.
  const auto chain = [](int universal_blocks) {
    constexpr int width = 20;
    qwitness::Random random(1);
    Qbf qbf;
    for (int block = 0; block <= universal_blocks; ++block) {
      const int before = static_cast<int>(qbf.prefix.size()) + 1;
      for (int i = 0; i <= width; ++i) qbf.prefix.push_back({before + i, block > 0 && i == 0});
      for (int i = 0; i < 3 * width; ++i) {
        Numbers& clause = qbf.clauses.emplace_back();
        for (int more = 0; more < 4; ++more) {
          const int variable = before + random.between(more == 0 && block > 0 ? -width : 0, width);
          clause.push_back(random.one_in(2) ? variable : -variable);
        }
      }
    }
    return parse_formula(qbf.text());
  };
  PreprocessOptions options{.techniques = {}};
  options.techniques[index(Technique::Expansion)] = true;
  for (const auto& [universal_blocks, blocks_left] : {std::pair(1, 3U), {3, 1U}, {9, 19U}}) {
    const Formula formula = chain(universal_blocks);
    const Map map = preprocess(formula, options).map;
    const Remainder remainder(map);
    CHECK(remainder.formula.prefix.blocks().size() == blocks_left);
    if (blocks_left == 1) CHECK(certify_through(map, remainder).winner == solve(formula, {}).winner);
  }
}

TEST_CASE("a circuit without lemmas is lifted by a search on the remainder, unless that is forbidden") {
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    const Qbf qbf = random_task(random);
    const PreprocessOptions options = random_options(random);
    INFO(qbf.text(), options.techniques, " case ", i);
    const Formula formula = parse_formula(qbf.text());
    const Map map = preprocess(formula, options).map;
    const Remainder remainder(map);
    const Netlist circuit =
        certify(take_candidate(race({remainder.formula}, {}).engine, {}), {}).certificate();
    const Candidate lifted =
        lift_candidate(map, remainder, adopt_circuit(remainder.formula, circuit, {}), {});
    REQUIRE(lifted.lifting.value().searched);
    const CertifyOptions no_search{.validate = {.search = SearchPolicy::Forbid}};
    REQUIRE(circuit_wins(qbf, certify(lifted, no_search).certificate(), qbf.is_true()));
    CHECK_CONTAINS(failure_of([&] { adopt_circuit(remainder.formula, circuit, no_search); }), "unknown: ");
  }
}

TEST_CASE(
    "a blocked clause costs gates only for the literals on which it clashes, and a repeated condition none") {
  // The first two clauses are blocked on 6, since 1 clashes with the last clause. 2, 3 and 4 play no part in
  // that.
  const Formula formula = parse_formula("p cnf 6 4|a 1 2 3 4 5 0|e 6 0|6 -1 2 3 0|6 -1 4 0|6 -5 0|-6 1 5 0|");
  const std::string empty_map = map_text(Map(formula));
  const Map map = parse_map(
      formula, empty_map.substr(0, empty_map.find('\n')) + "|b 1 6 2 0|b 2 6 2 0|b 3 6 2 0|b 4 -6 2 0|e 4|");
  CHECK(certify_through(map, Remainder(map)).used_gates == 1);
}

TEST_CASE("a damaged map gives the right answer or none") {
  std::map<std::string, std::uint64_t> outcomes;
  for (std::uint64_t i = 0; i < case_count(4000); ++i) {
    Random random(i);
    const Qbf qbf = random_game(random);
    const Formula formula = parse_formula(qbf.text());
    const std::string text =
        with_one_number_changed(map_text(preprocess(formula, random_options(random)).map), random);
    INFO(qbf.text(), text, " case ", i);
    const std::string outcome = failure_of([&] {
      const Map map = parse_map(formula, text);
      const Remainder remainder(map);
      REQUIRE(circuit_wins(qbf, certify_through(map, remainder).certificate(), qbf.is_true()));
    });
    ++outcomes[outcome.substr(0, outcome.find(':'))];
    if (outcome != "no failure") CHECK_CONTAINS(outcome, ": m:");
  }
  for (const char* outcome : {"no failure", "invalid", "error"})
    CHECK(outcomes[outcome] > case_count(4000) / 200);
}

TEST_CASE("any winning first move for the remainder is lifted to one for the formula") {
  std::array<std::uint64_t, 2> lifted{};
  std::uint64_t refused = 0;
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const Qbf qbf = random_task(random);
    const PreprocessOptions options = random_options(random);
    INFO(qbf.text(), options.techniques, " case ", i);
    const Formula formula = parse_formula(qbf.text());
    const Player winner = qbf.is_true() ? Player::Exists : Player::Forall;
    if (formula.prefix.blocks().empty() || formula.prefix.blocks().front().player != winner) continue;
    const Map map = preprocess(formula, options).map;
    const std::string failure = failure_of([&] { require_lifted_move_wins(qbf, map, random); });
    if (failure == "no failure") {
      ++lifted.at(winner == Player::Exists ? 1 : 0);
      continue;
    }
    CHECK_CONTAINS(failure, "expands universal");
    REQUIRE((winner == Player::Forall && !options.keep_outer));
    ++refused;
  }
  CHECK(std::min({lifted[0], lifted[1], 5 * refused}) > case_count(3000) / 200);
}

}  // namespace qwitness::testing
