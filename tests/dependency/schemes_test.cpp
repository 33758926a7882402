#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "families/families.hpp"
#include "families/qcnf.hpp"
#include "proof/dependency/dependencies.hpp"
#include "proof/dependency/pairs.hpp"
#include "proof/dependency/row_cache.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

TEST_CASE("the schemes equal their definitions, with any cache and by widest paths") {
  std::uint64_t independent = 0;
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(random, {.most_variables = 12});
    INFO(qbf.text());
    const Formula formula = parse_formula(qbf.text());
    const auto number = [&](Var var) { return static_cast<int>(formula.names.number(var)); };
    const Scheme scheme = static_cast<Scheme>(random.between(1, 3));
    Dependencies dependencies(formula, scheme, random.one_in(2) ? 0 : RowCache<Var>::default_bytes);
    const NaivePrefix naive(qbf, static_cast<NaiveScheme>(scheme));
    for (const Var inner : formula.prefix.variables()) {
      std::vector<Var> expected;
      for (const Var outer : formula.prefix.variables()) {
        if (formula.prefix.player(inner) == formula.prefix.player(outer)) continue;
        if (scheme == Scheme::Pure && formula.prefix.player(outer) == Player::Exists) continue;
        const bool depends = naive.depends(number(inner), number(outer));
        REQUIRE(dependencies.depends(inner, outer) == depends);
        independent += outer < inner && !depends ? 1 : 0;
        if (!depends) continue;
        expected.push_back(outer);
        REQUIRE(!dependencies.explain(inner, outer).empty());
      }
      if (scheme == Scheme::Rrs) REQUIRE(dependencies.rrs_dependencies_of(inner) == expected);
    }
  }
  CHECK(independent > 0);
}

TEST_CASE("the listed pairs and their shares equal the definitions") {
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(random, {.most_variables = 12});
    INFO(qbf.text());
    const Formula formula = parse_formula(qbf.text());
    const auto number = [&](Var var) { return static_cast<int>(formula.names.number(var)); };
    std::vector<double> sizes;
    for (const Scheme scheme : {Scheme::Trivial, Scheme::Standard, Scheme::Rrs, Scheme::Pure}) {
      std::vector<std::pair<Var, Var>> listed;
      for_each_dependency(formula, scheme, [&](Var outer, Var inner) { listed.emplace_back(outer, inner); });
      std::vector<std::pair<Var, Var>> expected;
      for (const Var outer : formula.prefix.variables()) {
        const Player player = formula.prefix.player(outer);
        const NaivePrefix naive(
            qbf, static_cast<NaiveScheme>(player == Player::Forall ? scheme : std::min(scheme, Scheme::Rrs)));
        for (const Var inner : formula.prefix.variables()) {
          if (formula.prefix.player(inner) != player && naive.depends(number(inner), number(outer)))
            expected.emplace_back(outer, inner);
        }
      }
      REQUIRE(listed == expected);
      sizes.push_back(static_cast<double>(listed.size()));
    }
    const DependencyShares shares = dependency_shares(formula);
    REQUIRE((shares.is_exact && static_cast<double>(shares.trivial) == sizes[0]));
    REQUIRE(shares.standard * sizes[0] == doctest::Approx(sizes[1]));
    REQUIRE(shares.rrs * sizes[0] == doctest::Approx(sizes[2]));
  }
}

TEST_CASE("beyond their budget, the shares come from a sample") {
  for (const char* family : {"KBKF", "Eq", "Trapdoor", "QParity"}) {
    const Formula formula = generate_family(family, 20);
    const DependencyShares exact = dependency_shares(formula, UINT64_MAX);
    const DependencyShares sampled = dependency_shares(formula, 1);
    CHECK((exact.is_exact && !sampled.is_exact && sampled.trivial == exact.trivial));
    CHECK(std::abs(sampled.rrs - exact.rrs) < 0.05);
  }
  // Half of the pairs are those of the one universal, and only the other half are dependencies.
  Qcnf qcnf;
  const Qcnf::Row outer = qcnf.exists(100);
  qcnf.add(outer.all(1) + qcnf.forall(1).all(1));
  qcnf.exists(100);
  CHECK(dependency_shares(qcnf.finish(), 1).standard == doctest::Approx(0.5));
}

}  // namespace qwitness::testing
