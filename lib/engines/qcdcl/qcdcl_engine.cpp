#include "engines/qcdcl/qcdcl_engine.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/solver.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/recent_ratio.hpp"
#include "engines/statistics.hpp"
#include "proof/dag/chain_log.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

struct QcdclEngine::Search {
  Search(const Formula& formula, const SolverOptions& variant, Wanted wanted, const Spill& spill)
      : logs{ChainLog(spill), ChainLog(spill)},
        solver(formula, variant,
               wanted == Wanted::Proof ? ProofSinks{&logs.clause, &logs.cube} : ProofSinks{}) {}

  PerType<ChainLog> logs;
  Solver solver;
  std::optional<Solver::Answer> answer;
  RecentRatio decisions_per_conflict;
};

QcdclEngine::QcdclEngine(const Formula& formula, SolverOptions variant, Wanted wanted, EngineOptions options)
    : formula_(formula), variant_(std::move(variant)), wanted_(wanted), options_(std::move(options)) {
  if (const std::optional<InputError> mismatch = find_mismatch(variant_, wanted)) throw InputError(*mismatch);
}

QcdclEngine::~QcdclEngine() = default;

Engine::Standing QcdclEngine::run_until(std::uint64_t ticks) {
  if (!search_) search_ = std::make_unique<Search>(formula_, variant_, wanted_, options_.spill);
  Solver& solver = search_->solver;
  // The solver runs in slices of ticks, between which a stop or the conflict limit is noticed. With a limit,
  // the slices are so short that it is met exactly.
  const std::uint64_t slice = options_.conflict_limit > 0 ? 1 : ticks_per_slice;
  while (standing() == Standing::Open && solver.statistics().ticks < ticks) {
    stopping_point();
    search_->answer = solver.run_until(std::min(ticks, solver.statistics().ticks + slice));
  }
  return standing();
}

Engine::Standing QcdclEngine::standing() const {
  if (!search_) return Standing::Open;
  if (search_->answer) return Standing::Answered;
  const bool is_at_limit =
      is_at_conflict_limit(search_->solver.statistics().conflicts, options_.conflict_limit);
  return is_at_limit || search_->solver.has_given_up() ? Standing::GivenUp : Standing::Open;
}

SolverStatistics QcdclEngine::statistics() const {
  return search_ ? search_->solver.statistics() : SolverStatistics();
}

/// A constraint that has taken many decisions to find rules out little.
double QcdclEngine::judge_promise() {
  constexpr std::uint64_t least_conflicts = 100;
  constexpr double few_decisions = 2;
  const SolverStatistics counts = statistics();
  if (counts.conflicts < least_conflicts) return 1;
  const double decisions =
      search_->decisions_per_conflict.update(counts.ticks, counts.decisions, counts.conflicts);
  return std::clamp(std::sqrt(few_decisions / decisions), 0.125, 1.0);
}

std::uint64_t QcdclEngine::bytes() const {
  if (!search_) return 0;
  return search_->solver.bytes() + search_->logs.clause.bytes_in_memory() +
         search_->logs.cube.bytes_in_memory();
}

Player QcdclEngine::winner() const {
  assert(standing() == Standing::Answered);
  return winner_of(search_->answer->type);
}

std::optional<EngineResult> QcdclEngine::take_result() {
  if (standing() != Standing::Answered || wanted_ != Wanted::Proof) return std::nullopt;
  const auto [type, step] = *search_->answer;
  Game game = type == ConstraintType::Cube ? search_->solver.cube_game() : Game(formula_, Player::Forall);
  ChainLog log = std::move(search_->logs[type]);
  // The solver's memory is freed before the proof is loaded.
  search_.reset();
  Proof proof = core_of(std::move(log), std::move(game), step);
  // QPUP makes no merges. Told so, the checker cannot mistake this Q(D) proof for one in LD-Q.
  proof.avoids_merges = type == ConstraintType::Clause && variant_.learning == Learning::Qpup &&
                        variant_.scheme != Scheme::Trivial;
  return proof;
}

}  // namespace qwitness
