#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/step.hpp"
#include "proof/step_sink.hpp"
#include "qcdcl/options.hpp"
#include "qcdcl/solver.hpp"
#include "qcdcl/state/side.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

/// Keeps each step as its literals, or else as its antecedents.
class StepList final : public StepSink {
 public:
  explicit StepList(const Formula& formula) : formula_(formula) {}

  StepId add(Literals literals, std::span<const StepId> antecedents) override {
    std::vector<Lit> sorted(literals.begin(), literals.end());
    std::ranges::sort(sorted);
    std::string text;
    for (const Lit literal : sorted) text += " " + formula_.names.name(literal);
    for (const StepId antecedent : antecedents) text += " (" + steps.at(index(antecedent)) + ")";
    steps.push_back(text.empty() ? text : text.substr(1));
    return StepId{steps.size() - 1};
  }

  std::vector<std::string> steps;

 private:
  const Formula& formula_;
};

}  // namespace

TEST_CASE("the example in analysis.hpp is what the solver does") {
  const Formula formula = parse_formula("p cnf 4 2|e 1 2 0|a 3 0|e 4 0|-1 -2 3 4 0|-2 -4 0");
  SolverOptions variant;
  variant.script = {{Lit(Var{0}), Lit(Var{1})}};
  StepList clauses(formula);
  StepList cubes(formula);
  Solver solver(formula, variant, {&clauses, &cubes});
  CHECK(solver.run_until(UINT64_MAX).value().side == Side::Cube);
  CHECK(clauses.steps == std::vector<std::string>{"-1 -2 3 4", "-2 -4", "(-1 -2 3 4) (-2 -4)"});
}

}  // namespace qwitness::testing
