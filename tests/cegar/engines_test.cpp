#include "tests/support/engines.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "preprocess/technique.hpp"
#include "tests/support/large_formulas.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_tasks.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

constexpr std::array engines_with_witness{EngineKind::Abstraction, EngineKind::Expansion,
                                          EngineKind::Definitions, EngineKind::Sat,
                                          EngineKind::Bdd,         EngineKind::Minimax};

void require_both_winners(const std::array<std::uint64_t, 2>& wins, EngineKind kind) {
  if (from_environment("QWITNESS_CASES", 0) > 0)
    MESSAGE(std::string(name_of(kind)), ": ", wins[0], " false, ", wins[1], " true");
  CHECK(std::ranges::min(wins) > (wins[0] + wins[1]) / 10);
}

/// Each sum of two bits and a carry is given as a truth table.
Qbf adder_as_tables(int bits) {
  Qbf qbf{{}, {{-(2 * bits + 1)}}};
  for (int variable = 1; variable <= 4 * bits + 1; ++variable)
    qbf.prefix.push_back({variable, variable <= 2 * bits});
  for (int bit = 0; bit < bits; ++bit) {
    const int carry = 2 * bits + 2 * bit + 1;
    for (int row = 0; row < 8; ++row) {
      const auto is_not = [&](int place, int variable) {
        return (row >> place) % 2 == 0 ? variable : -variable;
      };
      const int sum = row % 2 + row / 2 % 2 + row / 4;
      for (const int output : {sum % 2 == 1 ? carry + 1 : -carry - 1, sum > 1 ? carry + 2 : -carry - 2})
        qbf.clauses.push_back({is_not(0, bit + 1), is_not(1, bits + bit + 1), is_not(2, carry), output});
    }
  }
  return qbf;
}

/// The universal variable wins by being the parity of the first block.
Qbf parity_game(int bits) {
  Qbf qbf{{}, {{bits + 1, 2 * bits}, {-bits - 1, -2 * bits}}};
  for (int variable = 1; variable <= 2 * bits; ++variable)
    qbf.prefix.push_back({variable, variable == bits + 1});
  for (int bit = 2; bit <= bits; ++bit) {
    const int before = bit == 2 ? 1 : bits + bit - 1;
    for (const int a : {1, -1}) {
      for (const int b : {1, -1}) qbf.clauses.push_back({a * before, b * bit, -a * b * (bits + bit)});
    }
  }
  return qbf;
}

}  // namespace

TEST_CASE("each engine agrees with brute force on a CNF, and its circuit is validated without search") {
  for (const EngineKind kind : engines_with_witness) {
    std::array<std::uint64_t, 2> wins{};
    for (std::uint64_t i = 0; i < case_count(600); ++i) {
      Random random(i);
      Qbf qbf = random_task_for_engines(random);
      if (kind == EngineKind::Sat) {
        for (Qbf::Quantified& quantified : qbf.prefix) quantified.universal = false;
        for (Numbers& clause : qbf.clauses) clause.resize(std::min<std::size_t>(clause.size(), 3));
      }
      INFO(qbf.text(), name_of(kind), " case ", i);
      const Formula formula = parse_formula(qbf.text());
      const Certified certified = certify(
          candidate_of(engine_on(formula, kind), i % 2 == 0 ? 500 : ticks_per_slice), without_search(i));
      const bool is_true = qbf.is_true();
      REQUIRE((certified.verdict.winner_of(formula) == Player::Exists) == is_true);
      REQUIRE(circuit_wins(qbf, certified.certificate(), is_true));
      ++wins.at(is_true ? 1 : 0);
    }
    require_both_winners(wins, kind);
  }
}

TEST_CASE("each engine agrees with brute force on a circuit") {
  for (const EngineKind kind : engines_with_witness) {
    std::array<std::uint64_t, 2> wins{};
    for (std::uint64_t i = 0; i < case_count(300); ++i) {
      Random random(i);
      const RandomCircuit circuit(random, /*has_one_block=*/kind == EngineKind::Sat);
      INFO(circuit.text(), " ", name_of(kind), " case ", i);
      const Formula formula = parse_formula(circuit.text());
      const Certified certified = certify(candidate_of(engine_on(formula, kind)), without_search(i));
      const Player winner = certified.verdict.winner_of(formula);
      REQUIRE((winner == Player::Exists) == circuit.is_true());
      REQUIRE(circuit.is_won_by(certified.certificate(), circuit.is_true()));
      ++wins.at(winner == Player::Exists ? 1 : 0);
    }
    require_both_winners(wins, kind);
  }
}

TEST_CASE("each configuration's strategy for a circuit wins every play, with and without preprocessing") {
  std::uint64_t lifted = 0;
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    const RandomCircuit circuit(random, /*has_one_block=*/random.one_in(8));
    const Formula formula = parse_formula(circuit.text());
    Preprocessed result = preprocess(formula, {.techniques = random.below(1U << technique_names.size())});
    result.map.rewind(result.closed);
    const Remainder remainder(result.map);
    const Tasks tasks{formula, &remainder.formula};
    for (const Configuration& configuration : configurations_for(formula.form)) {
      if (!configuration.suits(tasks)) continue;
      INFO(circuit.text(), " ", configuration.name(), " case ", i);
      Candidate candidate = candidate_of(configuration.make_engine(tasks));
      if (configuration.task(tasks) != Task::Original) {
        candidate = lift_candidate(result.map, remainder, std::move(candidate), without_search());
        ++lifted;
      }
      REQUIRE(circuit.is_won_by(certify(candidate, without_search()).certificate(), circuit.is_true()));
    }
  }
  CHECK(lifted > case_count(300) / 2);
}

TEST_CASE("the witness of each configuration is lifted, though preprocessing leaves expansions open") {
  std::uint64_t left_open = 0;
  std::uint64_t by_sat = 0;
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    Random random(i);
    const Qbf qbf = random_task_for_engines(random);
    const Formula formula = parse_formula(qbf.text());
    PreprocessOptions options{.techniques = random.one_in(2) ? random.below(1U << technique_names.size()) : 0,
                              .keep_expansions = random.one_in(2)};
    options.techniques[index(Technique::Expansion)] = true;
    const Preprocessed result = preprocess(formula, options);
    Map closed_map = result.map;
    closed_map.rewind(result.closed);
    REQUIRE(!closed_map.ends_within_expansion());
    const Remainder open(result.map);
    const Remainder closed(closed_map);
    const Tasks tasks{formula, &open.formula, /*has_open_expansions=*/true, &closed.formula};
    for (const Configuration& configuration : configurations_for(formula.form)) {
      if (configuration.side == Configuration::Side::Original || !configuration.suits(tasks)) continue;
      INFO(qbf.text(), configuration.name(), " case ", i);
      const bool is_closed = configuration.task(tasks) == Task::Unexpanded;
      const Candidate lifted =
          lift_candidate(is_closed ? closed_map : result.map, is_closed ? closed : open,
                         candidate_of(configuration.make_engine(tasks)), without_search());
      REQUIRE(circuit_wins(qbf, certify(lifted, without_search()).certificate(), qbf.is_true()));
      if (result.map.ends_within_expansion()) ++(configuration.kind == EngineKind::Sat ? by_sat : left_open);
    }
  }
  CHECK(std::min(left_open, by_sat) > case_count(600) / 20);
}

TEST_CASE(
    "functions that no pattern shows are found, so an adder and a parity take gates in proportion to their "
    "bits") {
  constexpr int bits = 30;
  const Formula adder = parse_formula(adder_as_tables(bits).text());
  const Formula parity = parse_formula(parity_game(bits).text());
  CHECK(find_definitions(adder).definitions.size() == 2 * bits + 1);
  for (const EngineKind kind : {EngineKind::Abstraction, EngineKind::Expansion, EngineKind::Definitions}) {
    INFO(name_of(kind));
    const Certified sums = certify(candidate_of(engine_on(adder, kind)), without_search());
    CHECK(sums.winner == Player::Exists);
    CHECK(sums.used_gates <= 20 * bits);
    const Certified odd = certify(candidate_of(engine_on(parity, kind)), without_search());
    CHECK(odd.winner == Player::Forall);
    CHECK(odd.used_gates <= 3 * bits);
  }
}

TEST_CASE("the work to set up the levels is linear in their number") {
  const auto ticks_for = [](std::int32_t rounds) {
    const Formula formula = many_rounds(rounds);
    const std::unique_ptr<Engine> engine = engine_on(formula, EngineKind::Abstraction);
    REQUIRE(engine->run_until(UINT64_MAX) == Engine::Standing::Answered);
    return engine->statistics().ticks;
  };
  CHECK(ticks_for(2000) < ticks_for(200) * 102 / 10);
}

TEST_CASE("a variable that is forced in one direction gets a function, but none from later variables") {
  const auto definitions = [](const char* text) { return find_definitions(parse_formula(text)).definitions; };
  const auto one_sided = definitions("p cnf 5 3|a 1 2 0|e 3 0|a 4 0|e 5 0|-3 1 0|-3 2 0|3 4 5 0");
  REQUIRE(!one_sided.empty());
  CHECK(one_sided.front().is_one_sided);
  CHECK(one_sided.front().allowing.size() == 2);
  CHECK(definitions("p cnf 2 2|e 1 0|a 2 0|-1 2 0|1 -2 0").empty());
}

}  // namespace qwitness::testing
