#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/solver.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "formats/moves.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"
#include "proof/dependency/pairs.hpp"
#include "proof/dependency/scheme.hpp"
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

/// Works out each clause of a proof.
class ClauseList final : public StepSink {
 public:
  ClauseList(const Formula& formula, Scheme scheme) : formula_(formula) {
    for_each_dependency(formula, scheme, [&](Var outer, Var inner) { dependencies_.emplace(outer, inner); });
  }

  StepId add(Literals literals, std::span<const StepId> antecedents) override {
    std::vector<Lit> clause(literals.begin(), literals.end());
    for (const StepId antecedent : antecedents) {
      for (const Lit literal : clauses_.at(index(antecedent))) {
        const bool is_pivot = !is_universal(literal) && std::erase(clause, ~literal) > 0;
        if (!is_pivot && std::ranges::count(clause, literal) == 0) clause.push_back(literal);
      }
      const std::vector<Lit> unreduced = clause;
      std::erase_if(clause, [&](Lit outer) {
        return is_universal(outer) && std::ranges::none_of(unreduced, [&](Lit inner) {
                 return dependencies_.contains({outer.var(), inner.var()});
               });
      });
    }
    std::ranges::sort(clause);
    if (!antecedents.empty()) derived.push_back(moves_text(formula_, clause));
    clauses_.push_back(clause);
    return StepId{clauses_.size() - 1};
  }

  std::vector<std::string> derived;

 private:
  bool is_universal(Lit literal) const { return formula_.prefix.player(literal.var()) == Player::Forall; }

  const Formula& formula_;
  std::set<std::pair<Var, Var>> dependencies_;
  std::vector<std::vector<Lit>> clauses_;
};

/// What the first learning step derives after these decisions.
std::vector<std::string> first_derived(const Formula& formula, const ScriptedTrail& decisions,
                                       Learning learning, Scheme scheme = Scheme::Trivial) {
  SolverOptions variant;
  variant.learning = learning;
  variant.scheme = scheme;
  variant.minimise = false;
  variant.script.trails = {decisions};
  ClauseList clauses(formula, scheme);
  StepList cubes(formula);
  Solver solver(formula, variant, {&clauses, &cubes});
  while (solver.statistics().conflicts == 0) solver.run_until(solver.statistics().ticks + 1);
  return clauses.derived;
}

}  // namespace

TEST_CASE("each way of learning derives the clauses of Example 5.6 in the paper on QPUP") {
  // Figure 1 of Lonsing, Egly and Van Gelder 2013, with u d a v b c e numbered from 1.
  const Formula formula = parse_formula(
      "p cnf 7 10|a 1 0|e 2 3 0|a 4 0|e 5 6 7 0|1 -2 3 0|-1 3 -4 -6 -7 0|-1 7 0|-2 3 4 -5 0|2 -3 -4 5 0|2 6 "
      "0|"
      "-3 4 -5 -6 0|4 5 0|-4 -5 0|4 6 0");
  const ScriptedTrail decisions{{Lit(Var{0})}, {~Lit(Var{1})}, {~Lit(Var{3})}};
  const std::vector<std::string> by_qpup = first_derived(formula, decisions, Learning::Qpup);
  CHECK(std::ranges::count(by_qpup, "-1 2 3") == 1);
  CHECK(by_qpup.back() == "-1 2");
  CHECK(first_derived(formula, decisions, Learning::Traditional) == std::vector<std::string>{"-1 2 -4 -7"});
}

TEST_CASE("under a scheme, QPUP resolves away what would block the asserting literal") {
  // The clash on 8 takes the reason of 9, which has the unassigned 3. Both 4 and 5 depend on that, so
  // (3 -4 -5) would assert nothing. The clauses with 10 only make the dependencies.
  const Formula formula = parse_formula(
      "p cnf 10 11|e 1 2 0|a 3 0|e 4 5 6 7 0|a 8 0|e 9 10 0|-1 5 0|3 -5 9 0|-2 4 0|-4 6 8 -9 0|-4 7 -8 -9 "
      "0|-6 -7 0|"
      "-8 9 10 0|3 5 10 0|-3 -5 10 0|3 4 10 0|-3 -4 10 0");
  CHECK(first_derived(formula, {{Lit(Var{0})}, {Lit(Var{1})}}, Learning::Qpup, Scheme::Rrs).back() ==
        "-1 -4");
}

TEST_CASE("the example in analysis.hpp is what the solver does") {
  const Formula formula = parse_formula("p cnf 4 2|e 1 2 0|a 3 0|e 4 0|-1 -2 3 4 0|-2 -4 0");
  SolverOptions variant;
  variant.script.trails = {{{Lit(Var{0})}, {Lit(Var{1})}}};
  StepList clauses(formula);
  StepList cubes(formula);
  Solver solver(formula, variant, {&clauses, &cubes});
  CHECK(solver.run_until(UINT64_MAX).value().type == ConstraintType::Cube);
  CHECK(clauses.steps == std::vector<std::string>{"-1 -2 3 4", "-2 -4", "(-1 -2 3 4) (-2 -4)"});
}

}  // namespace qwitness::testing
