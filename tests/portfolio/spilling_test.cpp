#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/solver.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "families/families.hpp"
#include "pipeline/spill_files.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/chain_log.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/step.hpp"
#include "tests/support/counting_area.hpp"
#include "tests/support/large_formulas.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// The checked proof of QCDCL, as text, from logs that spill after so many items.
std::string proof_through_log(const Formula& formula, const Spill& spill, std::size_t most_young_items) {
  PerType<ChainLog> logs{ChainLog(spill, most_young_items), ChainLog(spill, most_young_items)};
  Solver solver(formula, {}, {&logs.clause, &logs.cube});
  const auto [type, step] = solver.run_until(UINT64_MAX).value();
  Game game = type == ConstraintType::Cube ? solver.cube_game() : Game(formula, Player::Forall);
  return as_qrp(check_and_keep(core_of(std::move(logs[type]), std::move(game), step)).proof);
}

}  // namespace

TEST_CASE("a spilled log gives back its records, from memory and from a file") {
  const SpillFiles files;
  for (const Spill& spill : {Spill(), files.open()}) {
    Random random(1);
    SpilledLog log(spill, 100'000);
    std::vector<std::uint64_t> numbers(1'000'000);
    for (std::uint64_t& number : numbers) {
      number = mix(random.below(SIZE_MAX)) >> random.below(64);
      log.put_number(number);
      log.end_record();
    }
    std::vector<std::uint64_t> read;
    std::string buffer;
    for (std::size_t i = 0; i < log.chunk_count(); ++i) {
      for (std::string_view rest = log.chunk(i, buffer); !rest.empty();) read.push_back(take_number(rest));
    }
    CHECK(read == numbers);
    CHECK((files.megabytes() > 0) == (spill != nullptr));
  }
  CHECK(files.megabytes() == 0);
}

TEST_CASE("spilling does not change the proof of QCDCL") {
  for (const char* family : {"KBKF", "QParity", "RevEq", "CR"}) {
    const Formula formula = generate_family(family, 6);
    const auto area = std::make_shared<CountingArea>();
    CHECK(proof_through_log(formula, area, 1) == proof_through_log(formula, nullptr, SIZE_MAX / 2));
    CHECK(area->stored > 0);
  }
}

TEST_CASE("the log of a long chain of steps keeps only what may still be cited") {
  ChainLog log(std::make_shared<CountingArea>(), 100);
  const StepId axiom = log.add(std::array{Lit(Var{0})}, {});
  StepId last = log.add(std::array{~Lit(Var{0})}, {});
  for (int i = 0; i < 10'000; ++i) {
    log.release(std::exchange(last, log.add({}, std::array{last, axiom})));
    REQUIRE(log.live_steps() < 200);
  }
  const Formula formula = parse_formula("p cnf 1 2|1 0|-1 0");
  CHECK(core_of(std::move(log), Game(formula, Player::Forall), last).dag.size() == 10'002);
}

TEST_CASE("each engine on CaDiCaL proves its answer from a spilled log") {
  const Formula formula = pigeonhole_formula(8);
  for (const EngineKind kind : {EngineKind::Sat, EngineKind::Abstraction}) {
    const auto area = std::make_shared<CountingArea>();
    std::unique_ptr<Engine> engine = Configuration{kind, Configuration::Side::Original}.make_engine(
        {formula}, Wanted::Proof, {.spill = area});
    REQUIRE(engine->run_until(UINT64_MAX) == Engine::Standing::Answered);
    CHECK(area->stored > 0);
    CHECK(certify(take_candidate(std::move(engine), {}), {}).verdict.winner_of(formula) == Player::Forall);
  }
}

}  // namespace qwitness::testing
