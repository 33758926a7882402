#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/configurations.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/optimisation_request.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "pipeline/request.hpp"
#include "tests/optimise/random_strategy.hpp"
#include "tests/support/lifting.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_tasks.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/silent_reporter.hpp"
#include "tests/synthesis/random_relations.hpp"

namespace qwitness::testing {
namespace {

Request random_request(Random& random) {
  constexpr std::array engines{EngineKind::Qcdcl, EngineKind::Abstraction, EngineKind::Expansion,
                               EngineKind::Definitions};
  Request request{.optimisation = {random.one_in(4) ? Optimisation::Full : Optimisation::Fast},
                  .preprocess = random.one_in(3),
                  .search = SearchPolicy::Forbid};
  request.solver.options.engine = random.pick(engines);
  return request;
}

/// The negation of the formula, in QCIR.
std::string negation_of(const Qbf& qbf) {
  std::string text = "#QCIR-G14\n";
  for (const auto [variable, universal] : qbf.prefix)
    text += formatted("{}({})\n", universal ? "exists" : "forall", variable);
  text += "output(-matrix)\n";
  std::string clauses;
  for (std::size_t k = 0; k < qbf.clauses.size(); ++k) {
    std::string literals;
    for (const int literal : qbf.clauses[k])
      literals += formatted("{}{}", literals.empty() ? "" : ", ", literal);
    text += formatted("c{} = or({})\n", k, literals);
    clauses += formatted("{}c{}", k == 0 ? "" : ", ", k);
  }
  return text + formatted("matrix = and({})\n", clauses);
}

/// Counts, for each winner, the calls in which optimising has saved gates.
struct Tally {
  Certified run(const Request& request, const Formula& formula, const Formula* relation = nullptr) {
    SilentReporter reporter;
    Certified certified = Certification(reporter, request).run(formula, relation).certified;
    const auto before = std::get<std::uint64_t>(reporter.fields.at("circuit/gates_before"));
    REQUIRE(certified.used_gates <= before);
    REQUIRE(std::get<bool>(reporter.fields.at("validation/polynomial")));
    shrunk.at(certified.winner == Player::Exists ? 1 : 0) += certified.used_gates < before ? 1 : 0;
    return certified;
  }

  void require_both_winners() const {
    if (from_environment("QWITNESS_CASES", 0) > 0)
      MESSAGE("smaller: ", shrunk[0], " Herbrand, ", shrunk[1], " Skolem");
    CHECK(std::ranges::min(shrunk) > 0);
  }

  std::array<std::uint64_t, 2> shrunk{};
};

/// Has room until it has been asked so often, and then none. That stands for a limit, without any clock.
class ShrinkingRoom final : public Reporter {
 public:
  ShrinkingRoom(Headroom room, std::size_t questions) : room_(room), questions_(questions) {}

  void record(std::string path, ReportValue value) override { fields[std::move(path)] = std::move(value); }
  void remark(const Remark& remark) override { has_warned |= remark.is_warning; }
  void begin_stage(std::string_view /*name*/) override {}
  Headroom headroom() const override { return asked_++ < questions_ ? room_ : Headroom{0, 0}; }
  double seconds_so_far() const override { return 1000; }

  std::map<std::string, ReportValue> fields;
  bool has_warned = false;

 private:
  Headroom room_;
  std::size_t questions_;
  mutable std::atomic<std::size_t> asked_ = 0;
};

}  // namespace

TEST_CASE("the optimised circuit of each engine wins on a CNF, and is validated without search") {
  Tally tally;
  for (std::uint64_t i = 0; i < case_count(900); ++i) {
    Random random(i);
    const Qbf qbf = i % 3 == 0 ? random_game(random) : random_task_for_engines(random);
    INFO(qbf.text(), "case ", i);
    const Certified certified = tally.run(random_request(random), parse_formula(qbf.text()));
    REQUIRE(circuit_wins(qbf, certified.certificate(), qbf.is_true()));
  }
  tally.require_both_winners();
}

TEST_CASE("the optimised circuit of each engine wins on a circuit, and is validated without search") {
  Tally tally;
  for (std::uint64_t i = 0; i < case_count(900); ++i) {
    Random random(i);
    const RandomCircuit circuit(random, /*has_one_block=*/false);
    INFO(circuit.text(), "case ", i);
    const Certified certified = tally.run(random_request(random), parse_formula(circuit.text()));
    REQUIRE(circuit.is_won_by(certified.certificate(), circuit.is_true()));
  }
  tally.require_both_winners();
}

TEST_CASE("where the winner needs functions of many gates, the optimised circuit of each engine wins too") {
  Tally tally;
  for (std::uint64_t i = 0; i < case_count(120); ++i) {
    Random random(i);
    const RandomStrategy task(random, random.one_in(2));
    const bool is_true = i % 2 == 0;
    INFO(task.qbf.text(), "case ", i);
    const Certified certified =
        tally.run(random_request(random), parse_formula(is_true ? task.qbf.text() : negation_of(task.qbf)));
    std::vector<Qbf::Quantified> prefix = task.qbf.prefix;
    for (Qbf::Quantified& quantified : prefix) quantified.universal = quantified.universal == is_true;
    const auto matrix = [&](std::uint64_t values) { return task.qbf.is_satisfied_by(values) == is_true; };
    REQUIRE(circuit_wins(prefix, matrix, certified.certificate(), is_true));
  }
  tally.require_both_winners();
}

TEST_CASE("optimised functions realise their relation") {
  Tally tally;
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    Random random(i);
    const Relation relation = random_relation(random);
    INFO(relation.text, "case ", i);
    Request request = random_request(random);
    request.synthesis = true;
    if (i % 2 == 0) request.solver.options.engine = EngineKind::Synthesis;
    const Formula formula = parse_formula(relation.text);
    const Formula specification = as_relation(formula);
    REQUIRE(relation.is_realised_by(tally.run(request, formula, &specification).certificate()));
  }
  CHECK(tally.shrunk[1] > 0);
}

TEST_CASE("whenever the room within the limits ends, the call still gives a validated circuit") {
  std::uint64_t warnings = 0;
  for (std::uint64_t i = 0; i < case_count(90); ++i) {
    INFO("case ", i);
    Random random(i);
    const RandomStrategy task(random, /*has_freedom=*/true);
    // So little is left that the circuit is first validated as it is, or else so much that it is not.
    ShrinkingRoom reporter({random.one_in(2) ? 100 : 1e9, 1e9}, random.below(20));
    const Request request = random_request(random);
    const Certified certified = Certification(reporter, request).run(task.formula, nullptr).certified;
    REQUIRE(circuit_wins(task.qbf, certified.certificate(), /*claims_truth=*/true));
    REQUIRE(std::get<std::uint64_t>(reporter.fields.at("circuit/gates")) == certified.used_gates);
    warnings += reporter.has_warned ? 1 : 0;
  }
  CHECK(warnings > 0);
}

}  // namespace qwitness::testing
