#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "dependency/dependencies.hpp"
#include "dependency/row_cache.hpp"
#include "dependency/scheme.hpp"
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

}  // namespace qwitness::testing
