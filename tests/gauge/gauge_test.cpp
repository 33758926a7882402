#include "families/gauge/gauge.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "families/families.hpp"
#include "families/gauge/sigma3.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// Variables up to 3 are X, up to 5 U, and the others T.
Qbf random_sigma3(Random& random) {
  Qbf qbf;
  for (int variable = 1; variable <= 8; ++variable)
    qbf.prefix.push_back({variable, variable == 4 || variable == 5});
  for (int count = random.between(3, 14); count > 0; --count) {
    Numbers& clause = qbf.clauses.emplace_back();
    for (int variable = 1; variable <= 8; ++variable) {
      if (random.one_in(3)) clause.push_back(random.sign() * variable);
    }
    if (clause.empty() || (std::abs(clause.back()) <= 5 && !random.one_in(8)))
      clause.push_back(random.sign() * 6);
  }
  return qbf;
}

/// All clauses over X that Definition 5.12 allows, by saturation.
std::set<std::set<int>> derivable_over_x(const Qbf& qbf) {
  std::vector<std::set<int>> clauses;
  for (const Numbers& clause : qbf.clauses) clauses.emplace_back(clause.begin(), clause.end());
  std::set<std::set<int>> known(clauses.begin(), clauses.end());
  std::set<std::set<int>> over_x;
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      Numbers clashing;
      std::ranges::copy_if(clauses[i], std::back_inserter(clashing),
                           [&](int l) { return clauses[j].contains(-l); });
      if (clashing.size() != 1 || std::abs(clashing.front()) <= 5) continue;
      std::set<int> resolvent = clauses[i];
      resolvent.insert(clauses[j].begin(), clauses[j].end());
      std::erase_if(resolvent, [&](int l) { return std::abs(l) == std::abs(clashing.front()); });
      if (known.insert(resolvent).second) clauses.push_back(resolvent);
    }
    if (std::ranges::any_of(clauses[i], [](int l) { return std::abs(l) > 5; })) continue;
    std::set<int> reduced = clauses[i];
    std::erase_if(reduced, [](int l) { return std::abs(l) > 3; });
    over_x.insert(reduced);
  }
  return over_x;
}

std::optional<std::size_t> gauge_of(const char* family, int n) {
  const Formula formula = generate_family(family, n);
  const Gauge gauge = find_gauge(Sigma3(formula), {});
  return gauge.kind == Gauge::Kind::Exact ? std::optional(gauge.width) : std::nullopt;
}

}  // namespace

TEST_CASE("the gauge equals its definition") {
  std::set<std::size_t> widths;
  for (std::uint64_t i = 0; i < case_count(400); ++i) {
    Random random(i);
    const Qbf qbf = random_sigma3(random);
    INFO(qbf.text());
    const Formula formula = parse_formula(qbf.text());
    const Gauge gauge = find_gauge(Sigma3(formula), {});
    const std::set<std::set<int>> over_x = derivable_over_x(qbf);
    REQUIRE(gauge.kind == (over_x.empty() ? Gauge::Kind::Infinite : Gauge::Kind::Exact));
    if (over_x.empty()) continue;
    REQUIRE(gauge.width == std::ranges::min(over_x, {}, &std::set<int>::size).size());
    std::set<int> clause;
    for (const Lit literal : gauge.clause) clause.insert(std::stoi(formula.names.name(literal)));
    REQUIRE(over_x.contains(clause));
    widths.insert(gauge.width);
  }
  CHECK(widths.size() >= 3);
}

TEST_CASE("the families have the gauges that Böhm 2025 proves") {
  // Lemmas 5.14, 5.20 and 7.21, and Propositions 5.24, 6.8 and 7.17.
  for (const char* family : {"CR", "TwinCR", "Eq", "TwinEq", "TwinModEq", "QParity"})
    CHECK(gauge_of(family, 6) == 6);
  CHECK(gauge_of("ENarrow", 6) == 7);
  CHECK(gauge_of("mQParity", 6) == 1);
}

TEST_CASE("at a limit, what is known of the gauge is a lower bound") {
  const Formula formula = generate_family("QParity", 8);
  const Gauge gauge = find_gauge(Sigma3(formula), {.work_limit = 200});
  CHECK(gauge.kind == Gauge::Kind::AtLeast);
  CHECK((gauge.width > 0 && gauge.width <= 8));
}

TEST_CASE("the XT-property has three conditions") {
  const auto holds = [](const std::string& clauses) {
    const Formula formula = parse_formula("p cnf 4 2|e 1 0|a 2 0|e 3 4 0|" + clauses);
    return Sigma3(formula).has_xt_property();
  };
  CHECK(holds("1 2 3 0|-3 -4 0"));
  CHECK(!holds("1 3 0|-3 -4 0"));
  CHECK(!holds("1 2 3 0|-3 0"));
  CHECK(!holds("3 -4 0|-3 -4 0"));
  CHECK(holds("3 4 0|-3 -4 0"));
}

TEST_CASE("other prefixes have no gauge") {
  const Formula formula = generate_family("KBKF", 2);
  CHECK_CONTAINS(failure_of([&] { Sigma3(formula).has_xt_property(); }), "error: the gauge needs the prefix");
}

}  // namespace qwitness::testing
