#include "core/rup_propagator.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <set>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

enum class RupClause : std::uint32_t {};

constexpr std::uint32_t index(RupClause clause) {
  return static_cast<std::uint32_t>(clause);
}

using RupHints = std::vector<RupClause>;

RupHints rup_hints(std::initializer_list<std::uint32_t> positions) {
  RupHints hints;
  for (const std::uint32_t position : positions) hints.push_back(RupClause{position});
  return hints;
}

std::vector<Lit> rup_literals(const std::vector<int>& numbers) {
  std::vector<Lit> literals;
  literals.reserve(numbers.size());
  for (const int number : numbers)
    literals.emplace_back(var_at(static_cast<std::size_t>(std::abs(number))), number < 0);
  return literals;
}

/// The simplest user of a `RupPropagator`, and beside it the clauses as they were given.
struct RupBench {
  static constexpr int variables = 8;

  RupBench(std::initializer_list<std::vector<int>> clauses = {}) : watches(2 * (variables + 1)) {
    propagator.resize(variables + 1);
    for (const std::vector<int>& clause : clauses) add(clause);
  }

  void add(const std::vector<int>& numbers) {
    const RupClause clause = propagator.next_clause();
    propagator.store(given.emplace_back(rup_literals(numbers)));
    if (numbers.size() > 1) propagator.watch(watches, clause);
  }

  RupClause find_conflict() {
    RupClause conflict = propagator.no_clause;
    for (std::size_t next = 0; conflict == propagator.no_clause && next < propagator.trail().size(); ++next)
      conflict = propagator.propagate(watches, ~propagator.trail()[next],
                                      [&](RupClause clause) { return !inactive.contains(clause); });
    return conflict;
  }

  bool is_rup(const std::vector<int>& lemma) {
    hints.clear();
    return propagator.is_rup(rup_literals(lemma), &hints, [&] { return find_conflict(); });
  }

  std::vector<Lit> open_literals(RupClause clause, const std::set<Lit>& falsified) const {
    std::vector<Lit> open = given[index(clause)];
    std::erase_if(open, [&](Lit literal) { return falsified.contains(literal); });
    return open;
  }

  bool is_naively_rup(Literals lemma) const {
    std::set<Lit> falsified(lemma.begin(), lemma.end());
    for (std::size_t before = SIZE_MAX; std::exchange(before, falsified.size()) != falsified.size();) {
      for (const RupClause clause : KeyRange<RupClause>{{}, propagator.next_clause()}) {
        if (inactive.contains(clause)) continue;
        const std::vector<Lit> open = open_literals(clause, falsified);
        if (open.empty()) return true;
        if (open.size() == 1) falsified.insert(~open.front());
      }
    }
    return false;
  }

  /// Each hint must be active and give a new unit, but for the last, which must be false.
  bool hints_prove(Literals lemma) const {
    std::set<Lit> falsified(lemma.begin(), lemma.end());
    for (const RupClause hint : hints) {
      const std::vector<Lit> open = open_literals(hint, falsified);
      if (inactive.contains(hint) || open.size() > 1) return false;
      if (open.empty()) return hint == hints.back();
      if (!falsified.insert(~open.front()).second) return false;
    }
    return false;
  }

  RupPropagator<RupClause> propagator;
  RupPropagator<RupClause>::WatchLists watches;
  std::vector<std::vector<Lit>> given;
  std::set<RupClause> inactive;
  RupHints hints;
};

TEST_CASE("the hints of a RUP lemma are the reasons that its conflict needs, in order") {
  RupBench bench{{-3, -2, 1}, {-2, 3}, {1, 4}, {1, 2}};
  CHECK(bench.is_rup({1}));
  CHECK(bench.hints_prove(rup_literals({1})));
  CHECK(bench.hints.size() == 3);
  CHECK(bench.propagator.trail().empty());
  CHECK(!bench.is_rup({2}));
  CHECK(bench.hints.empty());
  CHECK(!bench.is_rup({}));
  bench.inactive.insert(RupClause{1});
  CHECK(!bench.is_rup({1}));
}

TEST_CASE("a RUP lemma may repeat a literal, or be a tautology") {
  RupBench bench{{1, 2}, {1, -2}};
  CHECK(bench.is_rup({1, 1}));
  CHECK(!bench.is_rup({2, 2}));
  CHECK(bench.is_rup({3, 4, -3}));
  CHECK(bench.hints.empty());
}

TEST_CASE("a root literal outlasts a query, and is explained unless the lemma assumes it") {
  RupBench bench{{1}, {2, 3, -1}, {2, -3}};
  const Lit root = rup_literals({1}).front();
  bench.propagator.assign_at_root(root, RupClause{0});
  CHECK(bench.is_rup({4, 1}));
  CHECK(bench.hints == rup_hints({0}));
  CHECK(bench.is_rup({2}));
  CHECK(bench.hints_prove(rup_literals({2})));
  CHECK(bench.is_rup({2, -1}));
  CHECK(bench.hints.size() == 2);
  bench.propagator.unassign_at_root(root);
  CHECK(!bench.is_rup({2}));
}

TEST_CASE("a stale watch propagates nothing") {
  RupBench bench{{1, 2, 3}};
  const std::vector<Lit> literals = rup_literals({1, 3});
  bench.watches[literals[1]].push_back({RupClause{0}, literals[0]});
  CHECK(!bench.is_rup({3, 1}));
  CHECK(bench.is_rup({3, 1, 2}));
}

TEST_CASE("conflict analysis negates the decisions that the conflict needs, the latest first") {
  RupBench bench{{-1, 4}, {-2, 5}, {-3, -4, 6}, {-6, -4, -3}};
  for (const Lit decision : rup_literals({1, 2, 3})) bench.propagator.assign(decision);
  std::vector<Lit> lemma;
  bench.propagator.analyze(bench.find_conflict(), bench.propagator, lemma, bench.hints);
  CHECK(lemma == rup_literals({-3, -1}));
  CHECK(bench.hints_prove(lemma));
  CHECK(bench.hints.size() == 3);
}

TEST_CASE("watched literals find the RUP lemmas that naive propagation finds, with hints that prove them") {
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    INFO("case ", i);
    Random random(i);
    const auto random_clause = [&](int least_literals, int most_literals) {
      std::vector<int> clause{1, 2, 3, 4, 5, 6, 7, RupBench::variables};
      random.shuffle(clause);
      clause.resize(static_cast<std::size_t>(random.between(least_literals, most_literals)));
      for (int& literal : clause) literal *= random.sign();
      return clause;
    };
    RupBench bench;
    for (int round = 0; round < 50; ++round) {
      bench.add(random_clause(2, 5));
      if (random.one_in(4)) bench.inactive.insert(static_cast<RupClause>(random.below(bench.given.size())));
      const std::vector<int> lemma = random_clause(0, 4);
      const bool is_rup = bench.is_rup(lemma);
      REQUIRE(is_rup == bench.is_naively_rup(rup_literals(lemma)));
      REQUIRE(is_rup == bench.hints_prove(rup_literals(lemma)));
    }
  }
}

}  // namespace
}  // namespace qwitness::testing
