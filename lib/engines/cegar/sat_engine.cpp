#include "engines/cegar/sat_engine.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "sat/hinted_proof.hpp"
#include "sat/sat_solver.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Each selector is true, since a link makes a literal of its clause so.
void refute_selectors(LemmaWriter& writer) {
  const Strategy& strategy = writer.strategy();
  const Clauses& matrix = strategy.formula->matrix;
  std::vector<Signal> some_clause_fails;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    const Signal holds = input_of(selector(*strategy.formula, k));
    const auto chosen =
        std::ranges::find(matrix[k], always_true, [&](Lit literal) { return strategy.signal(literal); });
    assert(chosen != matrix[k].end());
    writer.offer_link(chosen->var());
    writer.offer(writer.goal_clause(matrix.start(k) + static_cast<std::size_t>(chosen - matrix[k].begin())),
                 holds, ~input_of(*chosen));
    some_clause_fails.push_back(~holds);
  }
  writer.offer(writer.goal_clause(matrix.total()), some_clause_fails);
  writer.conclude();
}

void write_refutation(const HintedProof& proof, LemmaWriter& writer) {
  const std::vector<std::uint32_t> last_uses = proof.last_uses();
  std::vector<ClauseId> ids;
  for (std::size_t step = 0; step < proof.size(); ++step) {
    if (proof.is_given(step)) {
      ids.push_back(writer.goal_clause(proof.origins[step]));
      continue;
    }
    for (const Lit literal : proof.clauses[step]) writer.claim(input_of(literal));
    for (const std::uint32_t hint : proof.hints[step]) writer.offer(ids[hint], proof.clauses[hint], input_of);
    ids.push_back(writer.conclude());
    for (const std::uint32_t hint : proof.hints[step]) {
      if (last_uses[hint] == step) writer.forget(ids[hint]);
    }
  }
}

}  // namespace

bool SatEngine::applies_to(const Formula& formula) {
  return formula.form == Formula::Form::Cnf &&
         std::ranges::count(formula.prefix.blocks(), Player::Forall, &Block::player) == 0;
}

Engine::Standing SatEngine::run_until(std::uint64_t ticks) {
  const std::function<bool()> is_over_budget = [&] { return ticks_ >= ticks; };
  if (answer_ == SatSolver::Answer::Unknown &&
      !is_at_conflict_limit(statistics().conflicts, conflict_limit_) && !is_over_budget()) {
    if (!solver_) {
      solver_.emplace(SatSolver::Effort::Search);
      for (std::size_t k = 0; k < formula_.matrix.size(); ++k) solver_->add(formula_.matrix[k]);
    }
    if (conflict_limit_ > 0) solver_->limit_conflicts(conflict_limit_ - statistics().conflicts);
    answer_ = solver_->solve({}, ticks_, is_over_budget);
  }
  if (answer_ != SatSolver::Answer::Unknown) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, conflict_limit_) ? Standing::GivenUp : Standing::Open;
}

std::optional<EngineResult> SatEngine::take_result() {
  if (answer_ == SatSolver::Answer::Unknown) return std::nullopt;
  return answer_ == SatSolver::Answer::Satisfiable ? witness_of_model() : witness_of_refutation();
}

Witness SatEngine::witness_of_model() {
  Witness witness{Strategy(formula_, Player::Exists), refute_selectors};
  for (const Var var : formula_.prefix.variables())
    witness.strategy.signals[var] = always_false ^ solver_->is_true(Lit(var));
  return witness;
}

Witness SatEngine::witness_of_refutation() {
  const auto proof =
      std::make_shared<const HintedProof>(solver_->prove(std::array{solver_->last_refutation()}));
  std::vector<std::uint32_t> cited = proof->origins;
  std::erase(cited, HintedProof::derived);
  return {Strategy(formula_, Player::Forall),
          [proof](LemmaWriter& writer) { write_refutation(*proof, writer); }, std::move(cited)};
}

}  // namespace qwitness
