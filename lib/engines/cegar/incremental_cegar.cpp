#include "engines/cegar/incremental_cegar.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/cegar_search.hpp"
#include "engines/cegar/history_proof.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

class IncrementalCegar::Resumption final : public Engine {
 public:
  explicit Resumption(IncrementalCegar& cegar) : cegar_(cegar), before_(cegar.statistics()) {}

  Standing run_until(std::uint64_t ticks) override {
    while (!cegar_.is_answered_ && statistics().ticks < ticks) {
      if (!cegar_.take_turn()) return Standing::GivenUp;
    }
    return cegar_.is_answered_ ? Standing::Answered : Standing::Open;
  }

  SolverStatistics statistics() const override {
    const SolverStatistics now = cegar_.statistics();
    return {.conflicts = now.conflicts - before_.conflicts, .ticks = now.ticks - before_.ticks};
  }

  std::uint64_t bytes() const override {
    std::uint64_t sum = 0;
    for (const Member& member : cegar_.members_) sum += member.search ? member.search->bytes() : 0;
    return sum;
  }

  Player winner() const override { return leader().winner(); }

  std::optional<EngineResult> take_result() override {
    if (!cegar_.is_answered_) return std::nullopt;
    const Formula& formula = cegar_.formula_;
    if (!cegar_.assumed_.empty() && winner() != formula.prefix.player(cegar_.assumed_.front().var()))
      return Witness{Strategy(formula, winner())};
    return leader().prove(Afterwards::GoesOn);
  }

 private:
  CegarSearch& leader() const { return *cegar_.members_[cegar_.leader_].search; }

  IncrementalCegar& cegar_;
  SolverStatistics before_;
};

IncrementalCegar::IncrementalCegar(const Formula& formula, std::vector<Var> frozen,
                                   const std::vector<Refining>& refinings, EngineOptions options)
    : formula_(formula), frozen_(std::move(frozen)), options_(std::move(options)) {
  for (const Refining refining : refinings) members_.push_back({refining, nullptr});
}

IncrementalCegar::~IncrementalCegar() = default;

void IncrementalCegar::ask(const FlatLists<Lit>& excluded, Literals assumed) {
  while (excluded_.size() < excluded.size()) excluded_.add(excluded[excluded_.size()]);
  assumed_.assign(assumed.begin(), assumed.end());
  is_answered_ = false;
  for (Member& member : members_) {
    member.knows_query = false;
    member.ticks_in_query = 0;
  }
}

std::unique_ptr<Engine> IncrementalCegar::resume() {
  return std::make_unique<Resumption>(*this);
}

bool IncrementalCegar::take_turn() {
  // The turn goes to the member that has had the least time, where a tick of the leader counts half.
  const auto time_of = [&](std::size_t i) {
    return i == leader_ ? members_[i].ticks_in_query / 2 : members_[i].ticks_in_query + head_start_ + 1;
  };
  std::optional<std::size_t> next;
  for (std::size_t i = 0; i < members_.size(); ++i) {
    const CegarSearch* search = members_[i].search.get();
    if (search != nullptr && is_at_conflict_limit(search->statistics().conflicts, options_.conflict_limit))
      continue;
    if (!next || time_of(i) < time_of(*next)) next = i;
  }
  if (!next) return false;

  Member& member = members_[*next];
  const std::uint64_t before = member.search ? member.search->statistics().ticks : 0;
  if (!member.search)
    member.search = std::make_unique<CegarSearch>(formula_, member.refining, options_.spill, frozen_);
  CegarSearch& search = *member.search;
  if (!std::exchange(member.knows_query, true)) search.restart(excluded_, assumed_);
  // Each turn restarts a SAT solver, so the turns grow with the query.
  const std::uint64_t turn = std::clamp(member.ticks_in_query / 2, ticks_per_slice, 16 * ticks_per_slice);
  search.run(options_.conflict_limit, search.statistics().ticks + turn);
  member.ticks_in_query += search.statistics().ticks - before;
  if (search.has_answer()) {
    is_answered_ = true;
    leader_ = *next;
    head_start_ = std::max(head_start_, member.ticks_in_query);
  }
  return true;
}

SolverStatistics IncrementalCegar::statistics() const {
  SolverStatistics sum;
  for (const Member& member : members_) {
    if (!member.search) continue;
    sum.conflicts += member.search->statistics().conflicts;
    sum.ticks += member.search->statistics().ticks;
  }
  return sum;
}

}  // namespace qwitness
