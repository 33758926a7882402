#include "engines/cegar/cegar_engine.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/cegar_search.hpp"
#include "engines/cegar/history_proof.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

CegarEngine::CegarEngine(const Formula& formula, Refining refining, std::uint64_t conflict_limit)
    : formula_(formula), refining_(refining), conflict_limit_(conflict_limit) {}

CegarEngine::~CegarEngine() = default;

Engine::Standing CegarEngine::run_until(std::uint64_t ticks) {
  if (!search_ && ticks < CegarSearch::ticks_to_set_up(formula_)) return Standing::Open;
  if (!search_) search_ = std::make_unique<CegarSearch>(formula_, refining_);
  search_->run(conflict_limit_, ticks);
  if (search_->has_answer()) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, conflict_limit_) ? Standing::GivenUp : Standing::Open;
}

Player CegarEngine::winner() const {
  return search_->winner();
}

SolverStatistics CegarEngine::statistics() const {
  return search_ ? search_->statistics() : SolverStatistics();
}

std::optional<EngineResult> CegarEngine::take_result() {
  if (!search_ || !search_->has_answer()) return std::nullopt;
  return std::exchange(search_, nullptr)->prove(Afterwards::Ends);
}

}  // namespace qwitness
