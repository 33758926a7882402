#include "engines/portfolio/turns.hpp"

#include <doctest/doctest.h>

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <thread>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "core/verdict.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/turns.hpp"
#include "engines/statistics.hpp"
#include "tests/support/loading.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

/// Ends as it is told to once it has had enough ticks. Its witness sets the first variable, by no proof.
class ScriptedEngine : public Engine {
 public:
  ScriptedEngine(std::uint64_t slices, Standing end, const Formula* formula = nullptr, Signal move = {})
      : ticks_(slices * ticks_per_slice), end_(end), formula_(formula), move_(move) {}

  Standing run_until(std::uint64_t ticks) override { return ticks >= ticks_ ? end_ : Standing::Open; }

  SolverStatistics statistics() const override { return {}; }
  Player winner() const override { return Player::Forall; }

  std::optional<EngineResult> take_result() override {
    if (end_ != Standing::Answered) return std::nullopt;
    Witness witness{Strategy(*formula_, Player::Forall)};
    witness.strategy.signals.front() = move_;
    witness.lemmas = [this_formula = formula_](LemmaWriter& writer) {
      writer.offer_link(Var{0});
      writer.offer(writer.goal_clause(0), this_formula->matrix[0], input_of);
      writer.conclude();
    };
    return witness;
  }

 private:
  std::uint64_t ticks_;
  Standing end_;
  const Formula* formula_;
  Signal move_;
};

}  // namespace

TEST_CASE("the first engine to answer in the earliest round wins, on any number of threads") {
  for (const unsigned threads : {1U, 4U}) {
    // The rounds end after 1, 3 and 7 slices.
    ScriptedEngine late(8, Engine::Standing::Answered);
    ScriptedEngine spent(1, Engine::Standing::GivenUp);
    ScriptedEngine first(7, Engine::Standing::Answered);
    ScriptedEngine quicker(4, Engine::Standing::Answered);
    std::vector<int> turns(4);
    const std::array<Engine*, 4> engines{&late, &spent, &first, &quicker};
    CHECK(take_turns(engines, {.threads = threads, .on_turn = [&](std::size_t i) { ++turns.at(i); }}) == 2);
    CHECK(turns == std::vector{3, 3, 3, 2});
  }
}

TEST_CASE("an engine with a larger share gets further in each round") {
  ScriptedEngine quick(2, Engine::Standing::Answered);
  ScriptedEngine slow(7, Engine::Standing::Answered);
  const std::array<Engine*, 2> engines{&quick, &slow};
  CHECK(take_turns(engines, {.shares = {1, 3}}) == 0);
  CHECK(take_turns(engines, {.shares = {1, 4}}) == 1);
}

TEST_CASE("turns end without an answer once all engines give up, or on request") {
  ScriptedEngine spent(5, Engine::Standing::GivenUp);
  CHECK(take_turns(std::array<Engine*, 1>{&spent}, {}) == std::nullopt);
  ScriptedEngine late(1000, Engine::Standing::Answered);
  int asked = 0;
  std::stop_source stop;
  const StopScope scope(stop.get_token());
  const auto stop_after_three = [&](std::size_t) {
    if (++asked == 3) stop.request_stop();
  };
  CHECK(take_turns(std::array<Engine*, 1>{&late}, {.on_turn = stop_after_three}) == std::nullopt);
}

TEST_CASE("an engine that has been overtaken is stopped in the middle of its turn") {
  class Endless final : public ScriptedEngine {
   public:
    Endless() : ScriptedEngine(0, Standing::Open) {}
    Standing run_until(std::uint64_t /*ticks*/) override {
      has_begun = true;
      for (;; std::this_thread::yield()) stopping_point();
    }
    std::atomic<bool> has_begun = false;
  };
  class Patient final : public ScriptedEngine {
   public:
    explicit Patient(const Endless& other) : ScriptedEngine(0, Standing::Answered), other_(other) {}
    Standing run_until(std::uint64_t ticks) override {
      while (!other_.has_begun) std::this_thread::yield();
      return ScriptedEngine::run_until(ticks);
    }

   private:
    const Endless& other_;
  };
  Endless endless;
  Patient patient(endless);
  CHECK(take_turns(std::array<Engine*, 2>{&patient, &endless}, {.threads = 2}) == 0);
  CHECK(!is_asked_to_stop());
}

TEST_CASE("a witness without a proof is always validated, and a wrong one gets no verdict") {
  const Formula formula = parse_formula("p cnf 1 1|a 1 0|1 0");
  const auto candidate = [&](Engine::Standing end, Signal move) {
    return take_candidate(std::make_unique<ScriptedEngine>(1, end, &formula, move), {});
  };
  const Candidate right = candidate(Engine::Standing::Answered, always_false);
  CHECK(!right.origin);
  CHECK(std::get<CircuitVerdict>(settle(right, {})).winner_of(formula) == Player::Forall);
  CHECK_THROWS_AS(settle(candidate(Engine::Standing::Answered, always_true), {}), std::logic_error);
  CHECK_THROWS_AS(candidate(Engine::Standing::GivenUp, always_false), std::logic_error);
}

}  // namespace qwitness::testing
