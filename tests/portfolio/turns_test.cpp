#include "engines/portfolio/turns.hpp"

#include <doctest/doctest.h>

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <stdexcept>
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
  std::uint64_t bytes() const override { return 0; }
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

/// Never answers.
class CountingEngine final : public ScriptedEngine {
 public:
  CountingEngine() : ScriptedEngine(0, Standing::Open) {}
  Standing run_until(std::uint64_t /*ticks*/) override {
    ++turns;
    return Standing::Open;
  }
  std::atomic<int> turns = 0;
};

/// Shows little promise from its second turn on.
class FadingEngine final : public ScriptedEngine {
 public:
  FadingEngine() : ScriptedEngine(100, Standing::Answered) {}
  double judge_promise() override { return ++turns_ < 2 ? 1 : 0.25; }

 private:
  int turns_ = 0;
};

/// The participants of the turns up to the first answer, or to the end.
std::vector<std::size_t> order_of_turns(Turns& turns) {
  std::vector<std::size_t> order;
  while (const std::optional<Turns::Outcome> turn = turns.next()) {
    order.push_back(turn->participant);
    if (turn->standing == Engine::Standing::Answered) break;
  }
  return order;
}

}  // namespace

TEST_CASE("turns go by virtual time, on any number of threads") {
  for (const unsigned threads : {1U, 4U}) {
    // The turns of each end after 1, 2, 3 and 4 slices.
    ScriptedEngine late(8, Engine::Standing::Answered);
    ScriptedEngine spent(1, Engine::Standing::GivenUp);
    ScriptedEngine favoured(4, Engine::Standing::Answered);
    ScriptedEngine held_back(1, Engine::Standing::Answered);
    Turns turns(threads);
    turns.enter({&late});
    turns.enter({&spent});
    turns.enter({&favoured, {.share = 2}});
    turns.enter({&held_back, {.handicap = 2 * ticks_per_slice}});
    CHECK(order_of_turns(turns) == std::vector<std::size_t>{0, 1, 2, 2, 0, 2, 2});
  }
}

TEST_CASE("a participant's share follows its promise, unless its terms say otherwise") {
  using Order = std::vector<std::size_t>;
  for (const unsigned threads : {1U, 3U}) {
    for (const bool follows_promise : {true, false}) {
      FadingEngine fading;
      ScriptedEngine steady(6, Engine::Standing::Answered);
      Turns turns(threads);
      turns.enter({&fading, {.follows_promise = follows_promise}});
      turns.enter({&steady});
      CHECK(order_of_turns(turns) ==
            (follows_promise ? Order{0, 1, 0, 1, 0, 1, 1, 1, 1} : Order{0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1}));
    }
  }
}

TEST_CASE("a participant that enters late catches up, and one that is retired gets no turn") {
  for (const unsigned threads : {1U, 3U}) {
    ScriptedEngine early(1000, Engine::Standing::Answered);
    ScriptedEngine retired(3, Engine::Standing::Answered);
    ScriptedEngine late(3, Engine::Standing::GivenUp);
    Turns turns(threads);
    turns.enter({&early});
    turns.enter({&retired});
    for (int i = 0; i < 4; ++i) turns.next();
    turns.retire(1);
    turns.enter({&late});
    for (const std::size_t expected : {2U, 2U, 0U, 2U, 0U, 0U})
      CHECK(turns.next().value().participant == expected);
    turns.retire(0);
    CHECK(!turns.next());
  }
}

TEST_CASE("a slow turn keeps no thread waiting, and work that is used again never runs ahead") {
  class Slow final : public ScriptedEngine {
   public:
    explicit Slow(const CountingEngine& other) : ScriptedEngine(0, Standing::Answered), other_(other) {}
    Standing run_until(std::uint64_t ticks) override {
      while (other_.turns < 5) std::this_thread::yield();
      return ScriptedEngine::run_until(ticks);
    }

   private:
    const CountingEngine& other_;
  };
  CountingEngine guest;
  CountingEngine quick;
  Slow slow(quick);
  {
    Turns turns(2);
    turns.enter({&guest, {.may_run_ahead = false}});
    turns.enter({&slow});
    turns.enter({&quick});
    CHECK(order_of_turns(turns) == std::vector<std::size_t>{0, 1});
  }
  CHECK(guest.turns == 1);
  CHECK(quick.turns <= 8);
}

TEST_CASE("a turn that does not count is stopped in its middle, and an error waits for its turn") {
  class Endless final : public ScriptedEngine {
   public:
    Endless() : ScriptedEngine(0, Standing::Open) {}
    Standing run_until(std::uint64_t /*ticks*/) override {
      has_begun = true;
      for (;; std::this_thread::yield()) stopping_point();
    }
    std::atomic<bool> has_begun = false;
  };
  class Failing final : public ScriptedEngine {
   public:
    Failing() : ScriptedEngine(0, Standing::Open) {}
    Standing run_until(std::uint64_t /*ticks*/) override { throw std::range_error("scripted"); }
  };
  CountingEngine first;
  Failing failing;
  Endless endless;
  Turns turns(2);
  for (Engine* engine : std::array<Engine*, 3>{&first, &failing, &endless}) turns.enter({engine});
  CHECK(!turns.next().value().error);
  CHECK_THROWS_AS(std::rethrow_exception(turns.next().value().error), std::range_error);
  while (!endless.has_begun) std::this_thread::yield();
  turns.retire(2);
  CHECK(turns.next().value().participant == 0);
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
