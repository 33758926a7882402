#include <doctest/doctest.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <variant>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "families/families.hpp"
#include "proof/dag/proof.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

constexpr const char* false_by_search = "p cnf 2 2|e 1 0|a 2 0|1 2 0|-1 -2 0";

std::unique_ptr<Engine> answered_engine(EngineKind kind, const Formula& formula,
                                        Wanted wanted = Wanted::Proof) {
  std::unique_ptr<Engine> engine =
      Configuration{kind, Configuration::Side::Original}.make_engine({formula}, wanted);
  REQUIRE(!engine->take_result());
  REQUIRE(engine->run_until(UINT64_MAX) == Engine::Standing::Answered);
  return engine;
}

}  // namespace

TEST_CASE("QCDCL gives a proof and the other engines a witness, and either leads to a verdict") {
  const Formula formula = parse_formula(false_by_search);
  for (const EngineKind kind : {EngineKind::Qcdcl, EngineKind::Abstraction, EngineKind::Expansion}) {
    const bool gives_proof = kind == EngineKind::Qcdcl;
    const std::unique_ptr<Engine> engine = answered_engine(kind, formula);
    CHECK(engine->winner() == Player::Forall);
    CHECK(engine->statistics().conflicts > 0);
    CHECK(std::holds_alternative<Proof>(engine->take_result().value()) == gives_proof);
    CHECK(take_proof(*answered_engine(kind, formula)).has_value() == gives_proof);
    const Candidate candidate = take_candidate(answered_engine(kind, formula), {});
    CHECK(candidate.origin.has_value() == gives_proof);
    CHECK(certify(candidate, {}).verdict.winner_of(formula) == Player::Forall);
  }
  CHECK(!answered_engine(EngineKind::Qcdcl, formula, Wanted::Answer)->take_result());
}

TEST_CASE("a configuration names the formula that it solves") {
  const Formula original = parse_formula(false_by_search);
  const Formula other = parse_formula(false_by_search);
  const Configuration qcdcl{EngineKind::Qcdcl, Configuration::Side::Preprocessed};
  const Configuration cegar{EngineKind::Expansion, Configuration::Side::Preprocessed};
  CHECK(cegar.task({original}) == Task::Original);
  CHECK(cegar.task({original, &other}) == Task::Preprocessed);
  Tasks tasks{.original = original, .preprocessed = &other, .has_open_expansions = true};
  CHECK(cegar.task(tasks) == Task::Original);
  tasks.unexpanded = &other;
  CHECK(cegar.task(tasks) == Task::Unexpanded);
  CHECK(qcdcl.task(tasks) == Task::Preprocessed);
  SolveOptions options;
  options.engine = EngineKind::Expansion;
  CHECK(race(tasks, options).task == Task::Unexpanded);
}

TEST_CASE("a race that is stopped has no answer, but has its statistics") {
  // Q-resolution, which QPUP keeps to, needs exponential proofs for this family.
  const Formula formula = generate_family("QParity", 40);
  for (const unsigned threads : {1U, 3U}) {
    std::stop_source stop;
    const StopScope scope(stop.get_token());
    SolveOptions options;
    options.variants.assign(threads, {});
    for (SolverOptions& variant : options.variants) variant.learning = Learning::Qpup;
    options.threads = threads;
    options.on_progress = [&](const SolverStatistics&) { stop.request_stop(); };
    const RaceResult result = race({formula}, options);
    CHECK(!result.engine);
    CHECK(result.statistics.conflicts > 0);
    CHECK_THROWS_AS(stopping_point(), Stopped);
  }
}

}  // namespace qwitness::testing
