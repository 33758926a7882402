#include "engines/cegar/sat_engine.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "sat/sat_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/derivation/selector_hints.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

bool SatEngine::applies_to(const Formula& formula) {
  return formula.form == Formula::Form::Cnf &&
         std::ranges::count(formula.prefix.blocks(), Player::Forall, &Block::player) == 0;
}

Engine::Standing SatEngine::run_until(std::uint64_t ticks) {
  const std::function<bool()> is_over_budget = [&] { return ticks_ >= ticks; };
  if (answer_ == SatSolver::Answer::Unknown &&
      !is_at_conflict_limit(statistics().conflicts, conflict_limit_) && !is_over_budget()) {
    if (!solver_) {
      solver_.emplace(SatSolver::Effort::Search, spill_);
      for (std::size_t k = 0; k < formula_.matrix.size(); ++k) solver_->add(formula_.matrix[k]);
    }
    if (conflict_limit_ > 0) solver_->limit_conflicts(conflict_limit_ - statistics().conflicts);
    // There are no assumptions. The solver adds its work to `ticks_` as it goes.
    answer_ = solver_->solve({}, ticks_, is_over_budget);
  }
  if (answer_ != SatSolver::Answer::Unknown) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, conflict_limit_) ? Standing::GivenUp : Standing::Open;
}

std::optional<EngineResult> SatEngine::take_result() {
  if (answer_ == SatSolver::Answer::Unknown) return std::nullopt;
  return answer_ == SatSolver::Answer::Satisfiable ? witness_of_model() : witness_of_refutation();
}

/// The functions are the model's constants. The goal clauses have a *selector* variable t for each clause,
/// with (t, -l) for each literal l of the clause, and say that some selector is false. The model makes one l
/// of each clause true: that is a unit by the variable's *link*, the clauses that equate it with its
/// function. So unit propagation makes each selector true, and the empty clause is the only lemma.
Witness SatEngine::witness_of_model() {
  Strategy strategy(formula_, Player::Exists);
  for (const Var var : formula_.prefix.variables())
    strategy.signals[var] = solver_->is_true(Lit(var)) ? always_true : always_false;
  const Clauses& matrix = formula_.matrix;
  Hints hints;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    const auto chosen =
        std::ranges::find(matrix[k], always_true, [&](Lit literal) { return strategy.signal(literal); });
    assert(chosen != matrix[k].end());
    hints.push_back(Hint::link(chosen->var()));
    hints.push_back(
        literal_implies_selector(formula_, k, static_cast<std::size_t>(chosen - matrix[k].begin())));
  }
  hints.push_back(some_selector_is_false(formula_));
  Derivation refutation;
  refutation.conclusions = {refutation.add({}, hints)};
  return witness_of(std::move(strategy), std::move(refutation));
}

/// There are no functions, and the goal clauses are the very clauses that the solver was given.
Witness SatEngine::witness_of_refutation() {
  return witness_of(Strategy(formula_, Player::Forall),
                    solver_->prove(std::array{solver_->last_refutation()}));
}

}  // namespace qwitness
