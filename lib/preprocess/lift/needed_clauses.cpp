#include "preprocess/lift/needed_clauses.hpp"

#include <cstddef>
#include <cstdint>

#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

ClauseRef proved_at(const MapStep& step, Player winner) {
  if (winner == Player::Exists) return adds(step.rule) ? ClauseRef::None : step.clause;
  if (reduces(step.rule)) return step.other;
  return adds(step.rule) ? step.clause : ClauseRef::None;
}

NeededClauses::NeededClauses(const Map& map, Player winner, ClauseRefs wanted)
    : winner_(winner), step_count_(map.steps().size()), last_use_(map.clauses().size()) {
  // A wanted clause is needed beyond every turn.
  for (const ClauseRef clause : wanted) last_use_[clause] = UINT32_MAX;
  const bool is_herbrand = winner == Player::Forall;
  std::size_t expansions = 0;
  // Against the direction of the pass, the first use that is met is the last.
  for (std::size_t turn = 0; turn < step_count_; ++turn) {
    const std::size_t step = is_herbrand ? step_count_ - 1 - turn : turn;
    if (map.steps()[step].rule != MapRule::Expand) {
      trace(map, step);
      continue;
    }
    trace(map.expansions()[is_herbrand ? map.expansions().size() - 1 - expansions : expansions], step);
    ++expansions;
  }
}

void NeededClauses::use(ClauseRef clause, std::size_t step) {
  if (clause != ClauseRef::None && last_use_[clause] == 0)
    last_use_[clause] = static_cast<std::uint32_t>(turn_of(step));
}

void NeededClauses::trace(const Map& map, std::size_t position) {
  const MapStep& step = map.steps()[position];
  if (!is_needed_beyond(position, proved_at(step, winner_))) return;
  use(step.clause, position);
  use(step.other, position);
  if (step.rule == MapRule::AddImplied || step.rule == MapRule::DropImplied) {
    for (const ClauseRef hint : map.hints(position)) use(hint, position);
    return;
  }
  if (reduces(step.rule) && winner_ == Player::Exists) return;
  // A *case* is the hints that prove a *partner*, a clause with the negated pivot, again after the pivot has
  // changed. So it counts only while the partner is needed.
  for_each_case(map.hints(position), [&](ClauseRef partner, ClauseRefs hints) {
    if (!is_needed_beyond(position, partner)) return;
    for (const ClauseRef hint : hints) use(hint, position);
  });
}

void NeededClauses::trace(const Expansion& expansion, std::size_t position) {
  for (const auto& [clause, if_false, if_true] : expansion.clauses) {
    if (winner_ == Player::Forall) {
      if (is_needed_beyond(position, if_false) || is_needed_beyond(position, if_true)) use(clause, position);
    } else if (is_needed_beyond(position, clause)) {
      use(if_false, position);
      use(if_true, position);
    }
  }
}

}  // namespace qwitness
