#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "tests/optimise/random_strategy.hpp"
#include "tests/support/seeded.hpp"
#include "witness/optimise/dont_cares/dont_cares.hpp"
#include "witness/optimise/equivalence_check.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/optimise.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {

TEST_CASE("an optimised witness has the same functions, and can be optimised and embedded again") {
  for (std::uint64_t i = 0; i < case_count(150); ++i) {
    INFO("case ", i);
    Random random(i);
    const RandomStrategy task(random, /*has_freedom=*/false);
    const Witness& given = task.witness.value();
    WorkBudget budget;
    const std::optional<Witness> first = optimise(given, OptimiserScript::Fast, budget);
    if (!first) continue;
    REQUIRE(size_of(first->strategy) < size_of(given.strategy));
    const std::optional<Witness> second = optimise(*first, OptimiserScript::Thorough, budget);
    const Witness& result = second ? *second : *first;
    REQUIRE(truth_tables(result.strategy) == truth_tables(given.strategy));
    require_valid_and_winning(result, task.qbf);
    require_valid_and_winning(prepend_move(task.formula, {}, {result, std::nullopt}).witness, task.qbf);
  }
}

TEST_CASE("don't cares make circuits smaller than their functions allow, and those still win") {
  std::size_t with_same_functions = 0;
  std::size_t with_freedom = 0;
  for (std::uint64_t i = 0; i < case_count(150); ++i) {
    INFO("case ", i);
    Random random(i);
    const RandomStrategy task(random, /*has_freedom=*/true);
    WorkBudget budget;
    const std::optional<Witness> optimised = optimise(task.witness.value(), OptimiserScript::Fast, budget);
    const Strategy& strategy = (optimised ? *optimised : task.witness.value()).strategy;
    const std::optional<Witness> changed = exploit_dont_cares(strategy, budget);
    if (changed) require_valid_and_winning(*changed, task.qbf);
    with_same_functions += size_of(strategy).gates;
    with_freedom += size_of(changed ? changed->strategy : strategy).gates;
  }
  CHECK(with_freedom < with_same_functions * 9 / 10);
}

TEST_CASE("another circuit is adopted exactly if it is equal, even if it reads later inputs") {
  std::uint64_t mismatches = 0;
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    INFO("case ", i);
    Random random(i);
    const RandomStrategy task(random, /*has_freedom=*/false);
    const Witness& given = task.witness.value();
    WorkBudget budget;
    const std::optional<Witness> optimised = optimise(given, OptimiserScript::Fast, budget);
    Strategy other = without_helper_gates((optimised ? *optimised : given).strategy);
    const std::vector<Var> variables = other.winner_variables();
    const Signal latest = input_of(Lit(*task.formula.prefix.blocks()[4].variables.begin()));
    Signal& function = other.signals[random.pick(variables)];
    // This is the same function, but for a second branch that is sometimes spoilt.
    const Signal branch = other.aig.create_and(function, random.one_in(2) ? latest : Aig::input(0));
    function = other.aig.create_ite(latest, branch, function);

    const std::variant<Witness, Mismatch> result = adopt_if_equivalent(given, other, budget);
    if (const auto* adopted = std::get_if<Witness>(&result)) {
      // Setting the later input to false may have mended the function.
      REQUIRE(truth_tables(adopted->strategy) == truth_tables(given.strategy));
      require_valid_and_winning(*adopted, task.qbf);
      continue;
    }
    ++mismatches;
    REQUIRE(std::get<Mismatch>(result).kind == Mismatch::Kind::Differs);
    REQUIRE(&other.signals[std::get<Mismatch>(result).var] == &function);
    REQUIRE(truth_tables(other) != truth_tables(given.strategy));
  }
  CHECK(mismatches > 0);
}

}  // namespace qwitness::testing
