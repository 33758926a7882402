#include "engines/cegar/cegar_engine.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/cegar_search.hpp"
#include "engines/cegar/history_proof.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

CegarEngine::CegarEngine(const Formula& formula, Refining refining, EngineOptions options)
    : formula_(formula), refining_(refining), options_(std::move(options)) {}

CegarEngine::~CegarEngine() = default;

Engine::Standing CegarEngine::run_until(std::uint64_t ticks) {
  if (!search_ && ticks < CircuitQbf::ticks_to_set_up(formula_)) return Standing::Open;
  if (!search_) search_ = std::make_unique<CegarSearch>(formula_, refining_, options_.spill);
  search_->run(options_.conflict_limit, ticks);
  if (search_->has_answer()) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, options_.conflict_limit) ? Standing::GivenUp
                                                                               : Standing::Open;
}

Player CegarEngine::winner() const {
  return search_->winner();
}

SolverStatistics CegarEngine::statistics() const {
  return search_ ? search_->statistics() : SolverStatistics();
}

/// While the SAT solvers find one move after another without a conflict, the refinements have hardly begun to
/// constrain them. The calls get harder as a player runs out of moves.
double CegarEngine::judge_promise() {
  constexpr double usual_conflicts = 3;
  if (!search_) return 1;
  const SolverStatistics counts = statistics();
  const double conflicts =
      conflicts_per_refinement_.update(counts.ticks, counts.conflicts, search_->refinements());
  return std::clamp(std::sqrt(conflicts / usual_conflicts), 0.5, 2.0);
}

std::uint64_t CegarEngine::bytes() const {
  return search_ ? search_->bytes() : 0;
}

std::uint64_t CegarEngine::surge_bytes() const {
  return search_ ? search_->bytes() + search_->most_bytes_to_eliminate() : 0;
}

std::optional<EngineResult> CegarEngine::take_result() {
  if (!search_ || !search_->has_answer()) return std::nullopt;
  return std::exchange(search_, nullptr)->prove(Afterwards::Ends);
}

}  // namespace qwitness
