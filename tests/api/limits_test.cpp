#include <doctest/doctest.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <thread>
#include <variant>
#include <vector>

#include "core/stopping.hpp"
#include "qwitness/qwitness.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

/// A false formula, on which the time of every engine is exponential.
api::Formula pigeon_formula(int holes) {
  std::vector<std::vector<api::Literal>> clauses;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<api::Literal> somewhere;
    for (int hole = 1; hole <= holes; ++hole) {
      somewhere.push_back(pigeon * holes + hole);
      for (int other = 0; other < pigeon; ++other)
        clauses.push_back({-somewhere.back(), -(other * holes + hole)});
    }
    clauses.push_back(somewhere);
  }
  return api::Formula::from_clauses({}, clauses);
}

/// The message, if the action ends undecided.
std::string reason_to_stop(const std::function<void()>& action) {
  try {
    action();
  } catch (const api::Error& error) {
    if (error.kind() != api::Error::Kind::Undecided) throw;
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("each call of the public interface has a point at which it stops") {
  const std::string text = case_file("ld-merge.qdimacs");
  const auto formula = api::Formula::parse(text);
  const auto proof = api::Proof::parse(formula, case_file("ld-merge.qrp"));
  const api::Certificate certificate = api::extract(proof);
  const std::vector<std::function<void()>> calls{
      [&] { api::Formula::parse(text); },
      [&] { api::Formula::from_clauses({}, {{1}}); },
      [&] { api::Proof::parse(formula, case_file("ld-merge.qrp")); },
      [&] { api::solve(formula); },
      [&] { api::check(proof); },
      [&] { api::validate(certificate); },
      [&] { formula.write("/dev/null"); },
      [&] { api::certify(formula); }};
  std::stop_source raised;
  raised.request_stop();
  for (const auto& call : calls) {
    std::string reason;
    std::jthread([&] {
      const StopScope scope(raised.get_token());
      reason = reason_to_stop(call);
    }).join();
    CHECK(reason == "the work was stopped");
  }
}

TEST_CASE("limits stop work that would not end, also from further out") {
  const api::Formula hard = pigeon_formula(14);
  const api::Limits briefly{.seconds = 0.03};
  const std::string reason = "the time limit of 0.03 s was reached";
  CHECK(reason_to_stop([&] { api::certify(hard, {.threads = 3, .limits = briefly}); }) == reason);
  CHECK(reason_to_stop([&] { api::run_within(briefly, [&] { api::certify(hard); }); }) == reason);
  CHECK(reason_to_stop([&] { api::run_within(briefly, [&] { api::solve(hard, {2, {}}); }); }) == reason);
  const auto circuit = api::Certificate::parse(hard, "aag 0 0 0 0 0\n");
  CHECK(reason_to_stop([&] { api::run_within(briefly, [&] { api::validate(circuit); }); }) == reason);
  CHECK(reason_to_stop([&] { api::certify(hard, {.conflict_limit = 20}); }) ==
        "the conflict limit was reached");
}

TEST_CASE("a thread can be stopped while another searches for the reading of the same certificate") {
  const auto circuit = api::Certificate::parse(pigeon_formula(14), "aag 0 0 0 0 0\n");
  const std::jthread other([&](const std::stop_token& token) {
    const api::Limits until_the_end{.should_stop = [&] { return token.stop_requested(); }};
    reason_to_stop([&] { api::run_within(until_the_end, [&] { circuit.player(); }); });
  });
  for (int attempt = 0; attempt < 2; ++attempt)
    CHECK(!reason_to_stop([&] { api::run_within({.seconds = 0.03}, [&] { circuit.player(); }); }).empty());
}

TEST_CASE("what a callback or the work throws reaches the caller") {
  int asked = 0;
  const api::Limits throwing{
      .should_stop = [&] { return ++asked < 3 ? false : throw std::range_error("enough"); }};
  CHECK_THROWS_AS(api::certify(pigeon_formula(14), {.limits = throwing}), std::range_error);
  CHECK_THROWS_AS(api::run_within({}, [] { throw std::range_error("at work"); }), std::range_error);
}

TEST_CASE("a call that is stopped at any moment is undecided, or has the right answer") {
  const api::Formula formula = pigeon_formula(5);
  for (const api::Engine engine : {api::Engine::Auto, api::Engine::Qcdcl, api::Engine::Sat}) {
    for (int microseconds = 100;; microseconds += microseconds / 2) {
      std::stop_source stop;
      bool is_true = true;
      std::string reason;
      std::jthread worker([&] {
        const StopScope scope(stop.get_token());
        reason = reason_to_stop([&] {
          is_true = api::certify(formula, {.validator = api::Validator::Both, .engine = engine, .threads = 2})
                        .is_true();
        });
      });
      std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
      stop.request_stop();
      worker.join();
      CHECK(reason == (is_true ? "the work was stopped" : ""));
      if (!is_true) break;
    }
  }
}

TEST_CASE("progress names each stage on the caller's thread, and the report times it") {
  std::vector<std::string> stages;
  const auto note = [&, caller = std::this_thread::get_id()](const api::Progress& progress) {
    CHECK(std::this_thread::get_id() == caller);
    if (stages.empty() || stages.back() != progress.stage) stages.push_back(progress.stage);
  };
  const api::Result result = api::certify(
      pigeon_formula(3), {.engine = api::Engine::Qcdcl, .preprocess = false, .on_progress = note});
  CHECK(stages == std::vector<std::string>{"read", "solve", "check", "extract", "validate"});
  for (const std::string& stage : stages)
    CHECK(std::holds_alternative<double>(result.report().at("seconds/" + stage)));
  CHECK(std::get<std::uint64_t>(result.report().at("formula/variables")) == 12);
}

}  // namespace qwitness::testing
