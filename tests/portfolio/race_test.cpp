#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/portfolio/preprocessor_turns.hpp"
#include "families/families.hpp"
#include "preprocess/preprocess.hpp"
#include "tests/support/large_formulas.hpp"
#include "tests/support/lifting.hpp"

namespace qwitness::testing {
namespace {

Player certified_winner(const Formula& formula, RaceResult result) {
  return certify(take_candidate(std::move(result.engine), {}), {}).verdict.winner_of(formula);
}

}  // namespace

TEST_CASE("the preprocessor gives the same map in turns as in one go, and may be left unfinished") {
  const Formula formula = generate_family("CR", 12);
  PreprocessorTurns turns(formula);
  std::size_t count = 1;
  while (turns.run_until(count * 1000) == Engine::Standing::Open) ++count;
  CHECK(count > 10);
  CHECK(map_text(turns.take_result().map) == map_text(preprocess(formula).map));
  CHECK(PreprocessorTurns(formula).run_until(1000) == Engine::Standing::Open);
}

TEST_CASE("a large formula that is easy as it stands does not wait for preprocessing") {
  const Formula formula = loose_formula(6000);
  std::vector<std::uint64_t> ticks;
  for (const unsigned threads : {1U, 3U}) {
    const auto refuse = [](const Preprocessed& /*result*/) -> std::optional<Tasks> {
      throw std::logic_error("it has ended");
    };
    RaceResult result =
        race({formula}, {.threads = threads, .engine = std::nullopt}, {.on_preprocessed = refuse});
    ticks.insert(ticks.end(), {result.preprocessing_ticks, result.statistics.ticks});
    // A trail for each universal variable would take hundreds.
    CHECK(result.statistics.initial_cubes < 20);
    CHECK(certified_winner(formula, std::move(result)) == Player::Exists);
  }
  CHECK(std::ranges::equal(std::span(ticks).first(2), std::span(ticks).last(2)));
}

TEST_CASE("short of memory, the hungriest configurations are dropped, and the last answers") {
  const Formula formula = generate_family("QPalin", 8);
  for (const unsigned threads : {1U, 3U}) {
    std::vector<ParticipantProgress> latest;
    std::uint64_t asked = 0;
    std::vector<std::uint64_t> dropped;
    RaceHost host{
        .has_room =
            [&](std::uint64_t bytes) {
              asked = bytes;
              return latest.empty() || std::ranges::count(latest, 0U, &ParticipantProgress::bytes) > 0;
            },
        .on_dropped = [&](const ParticipantProgress& one) { CHECK(dropped.emplace_back(asked) > one.bytes); },
        .on_turn = [&](std::span<const ParticipantProgress> all) { latest.assign(all.begin(), all.end()); }};
    RaceResult result = race({formula}, {.threads = threads, .engine = std::nullopt}, host);
    CHECK(dropped.size() == latest.size() - 1);
    CHECK(std::ranges::is_sorted(dropped, std::greater()));
    CHECK(std::ranges::count(latest, ParticipantProgress::State::Racing, &ParticipantProgress::state) == 1);
    CHECK(certified_winner(formula, std::move(result)) == Player::Forall);
  }
}

TEST_CASE("short of memory, the engines make way for the preprocessor, and come back after it") {
  const Formula formula = loose_formula(6000);
  // The first has room once the engine is gone, and the second not even then.
  for (const std::vector<std::string>& expected :
       {std::vector<std::string>{"qcdcl"}, {"qcdcl", "preprocessor"}}) {
    std::vector<std::string> dropped;
    bool has_ended = false;
    const RaceHost host{.on_preprocessed =
                            [&](const Preprocessed& /*result*/) {
                              has_ended = true;
                              return std::optional(Tasks{formula});
                            },
                        .has_room = [&](std::uint64_t) { return dropped.size() == expected.size(); },
                        .on_dropped = [&](const ParticipantProgress& one) { dropped.push_back(one.engine); }};
    CHECK(certified_winner(formula, race({formula}, {.variants = {{}}}, host)) == Player::Exists);
    CHECK(dropped == expected);
    CHECK(has_ended == (expected.size() == 1));
  }
}

TEST_CASE("a configuration that the system refuses memory is dropped, unless it is the last") {
  class Refusing final : public SpillArea {
   public:
    std::size_t store(std::string_view /*bytes*/) override { throw std::bad_alloc(); }
    void load(std::size_t /*number*/, std::string& /*bytes*/) const override { throw std::bad_alloc(); }
  };
  const Formula formula = generate_family("QPalin", 40);
  std::size_t dropped = 0;
  const RaceHost host{.open_spill = [] { return std::make_shared<Refusing>(); },
                      .on_dropped = [&](const ParticipantProgress&) { ++dropped; }};
  CHECK_THROWS_AS(race({formula}, {.variants = {{}, {}, {}}}, host), std::bad_alloc);
  CHECK(dropped == 2);
}

}  // namespace qwitness::testing
