#include "pipeline/move_finder.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/cegar/incremental_cegar.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/statistics.hpp"
#include "moves/exclusion_witness.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/spill_files.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// The kinds of CEGAR that the request allows, and that differ on this formula.
std::vector<Refining> refinings_for(const Formula& formula, std::optional<EngineKind> engine) {
  if (engine == EngineKind::Qcdcl || works_on_bdds(engine)) return {};
  if (has_one_block(formula)) return {Refining::Abstract};
  if (engine == EngineKind::Sat) return {};
  if (engine) return {refining_of(*engine)};
  if (formula.prefix.blocks().size() == 2) return {Refining::ExpandAll, Refining::Abstract};
  return {Refining::ExpandInnermost, Refining::ExpandAll, Refining::Abstract};
}

std::vector<Var> variables_of(const Question& question) {
  std::vector<Var> variables;
  for (const Literals list : {Literals(question.assumptions), Literals(question.word)}) {
    for (const Lit literal : list) variables.push_back(literal.var());
  }
  return variables;
}

/// A guess at the work of preprocessing, until there has been a start from scratch to measure. The
/// preprocessor's budgets allow a fixed amount for a small formula, and beyond that grow with the literals.
std::uint64_t first_patience(const Formula& formula) {
  constexpr std::uint64_t ticks_per_literal = 2000;
  constexpr std::uint64_t least_slices = 30;
  return least_slices * ticks_per_slice + ticks_per_literal * formula.matrix.total();
}

}  // namespace

MoveFinder::MoveFinder(Reporter& reporter, const Request& request, const Formula& formula,
                       const Question& question)
    : reporter_(reporter),
      formula_(formula),
      question_(question),
      request_(request),
      patience_(request.patience.value_or(first_patience(formula))) {
  request_.solver.on_end = [this](const SolverStatistics& statistics) { count(statistics); };
  // A single query has nothing to pass on.
  if (question.kind == Question::Kind::Winner) return;
  const std::vector<Refining> refinings = refinings_for(formula, request.solver.options.engine);
  if (refinings.empty()) return;
  // Without some cubes, a CNF of one universal block has a second block, which `sat` would refuse.
  if (request.solver.options.engine == EngineKind::Sat) request_.solver.options.engine.reset();
  incremental_.emplace(formula, variables_of(question), refinings,
                       EngineOptions{request.solver.options.conflict_limit, SpillFiles().open()});
  request_.solver.options.make_guest = [this] { return incremental_->resume(); };
}

Candidate MoveFinder::solve_without(const Cubes& excluded, const std::function<const Formula&()>& rest) {
  std::optional<Candidate> found = ask_incrementally(excluded, {});
  // Assumptions alone are better substituted: the rest hides the gates of a CNF from a universal mover.
  if (!found && excluded.size() == question_.assumptions.size()) found = solve_after(question_.assumptions);
  // A candidate so far is for the formula. One from scratch is for the rest, unless the guest has answered.
  bool is_for_rest = false;
  if (!found) {
    found = solve_from_scratch(rest());
    is_for_rest = !is_answered_incrementally();
  }
  // The judge wants the mover's witness for the formula, and the opponent's for the rest.
  Witness& witness = found->witness;
  if (witness.strategy.winner == mover_of(formula_)) {
    if (is_for_rest) witness = witness_for_formula(formula_, std::move(witness));
  } else if (!is_for_rest && excluded.size() > 0) {
    witness = witness_for_rest(rest(), excluded, std::move(witness));
  }
  return std::move(*found);
}

std::optional<Candidate> MoveFinder::find_move_within(Literals cube) {
  std::optional<Candidate> found = ask_incrementally({}, cube);
  if (!found) found = solve_after(cube);
  if (found->witness.strategy.winner != mover_of(formula_)) found.reset();
  return found;
}

std::optional<Candidate> MoveFinder::ask_incrementally(const Cubes& excluded, Literals assumed) {
  ++queries_;
  if (!incremental_) return std::nullopt;
  reporter_.expect_long_stage();
  reporter_.begin_stage("solve");
  incremental_->ask(excluded, assumed);
  std::unique_ptr<Engine> engine = incremental_->resume();
  const Engine::Standing standing = engine->run_until(patience_);
  count(engine->statistics());
  if (standing != Engine::Standing::Answered) return std::nullopt;
  ++incremental_answers_;
  reporter_.begin_stage("extract");
  return take_candidate(std::move(engine), {});
}

Candidate MoveFinder::solve_from_scratch(const Formula& restricted) {
  const std::uint64_t before = statistics_.ticks;
  Candidate found = finder_.emplace(reporter_, request_).solve(restricted, nullptr);
  const std::uint64_t cost = finder_->preprocessing_ticks() + statistics_.ticks - before;
  if (is_answered_incrementally()) {
    ++incremental_answers_;
    patience_ += cost;
  } else {
    // The incremental search has lost, so the next query waits less for it. It always keeps some time, since
    // what it learns may yet make it the faster one. The bounds waste between an eighth and a half of a
    // start.
    patience_ = std::clamp(patience_ / 2, cost / 8, cost / 2);
  }
  return found;
}

Candidate MoveFinder::solve_after(Literals move) {
  if (move.empty()) return solve_from_scratch(formula_);
  Candidate found = solve_from_scratch(after_move_.emplace(after_move(formula_, move)));
  return is_answered_incrementally() ? std::move(found) : prepend_move(formula_, move, std::move(found));
}

void MoveFinder::count(const SolverStatistics& more) {
  for_each_statistic([&](const char*, auto member) { statistics_.*member += more.*member; });
}

}  // namespace qwitness
