#include "preprocess/lift/clause_lifter.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <functional>

#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/needed_clauses.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

ClauseLifter::ClauseLifter(const Map& map, Player winner, ClauseRefs wanted, WitnessDraft& draft,
                           const std::function<Signal(Var)>& signal_of)
    : map_(map),
      winner_(winner),
      draft_(draft),
      needed_(map, winner, wanted),
      versions_(map, draft, signal_of),
      unfolding_(draft),
      partners_(2 * map.variable_count()),
      is_pivot_(2 * map.variable_count()),
      marks_(2 * map.variable_count()) {
  // A step may flip its pivot only if the pass has to prove a clause there: a dropped one on the way
  // backward, and an added or reduced one on the way forward.
  for (const MapStep& step : map.steps()) {
    const bool may_flip = winner == Player::Exists ? drops(step.rule) : !drops(step.rule);
    if (may_flip && step.pivot.exists()) is_pivot_[step.pivot] = 1;
  }
  // Only a Herbrand witness extracts functions from expansions (unfolding.hpp), for which it must know the
  // block of each signal.
  if (winner == Player::Exists || map.expansions().empty()) return;
  for (const Var var : first_variables(map.variable_count())) {
    if (!map.is_universal(var)) unfolding_.place(signal(Lit(var)), map.block_of(var));
  }
}

void ClauseLifter::set_lemma(ClauseRef clause, Hint lemma) {
  // With its first lemma, a clause enters the occurrence lists.
  if (!versions_.lemma(clause).exists()) {
    for (const Lit literal : map_[clause]) {
      if (is_pivot_[~literal] != 0) partners_[literal].push_back(clause);
    }
  }
  versions_.set_lemma(clause, lemma);
}

void ClauseLifter::prove(ClauseRef clause, Hints& hints) {
  set_lemma(clause, unfolding_.derive(versions_.signals(map_[clause]), hints));
}

void ClauseLifter::prove_from(ClauseRef clause, ClauseRefs premises) {
  hints_.clear();
  for (const ClauseRef premise : premises) cite(premise, hints_);
  prove(clause, hints_);
}

Hint ClauseLifter::current_lemma(ClauseRef clause) {
  Hint lemma = versions_.lemma(clause);
  if (!lemma.is_lemma() || !versions_.is_current(clause)) {
    prove_from(clause, std::array{clause});
    lemma = versions_.lemma(clause);
  }
  const Signals signals = versions_.signals(map_[clause]);
  if (!lemma.is_lemma() || std::ranges::equal(draft_.clause(lemma), signals)) return lemma;
  // The lemma is stronger than the clause, or has the extra literal of `WitnessDraft::set_guard`.
  hints_ = {lemma};
  return unfolding_.derive(signals, hints_);
}

void ClauseLifter::run() {
  const bool is_forward = winner_ == Player::Forall;
  const std::size_t steps = map_.steps().size();
  std::size_t expansions = 0;
  for (std::size_t turn = 0; turn < steps; ++turn) {
    step_ = is_forward ? turn : steps - 1 - turn;
    // If a lemma of this step fails, the error names the step.
    draft_.blame(step_);
    const MapRule rule = map_.steps()[step_].rule;
    if (rule == MapRule::Expand && is_forward) {
      redo_expansion(map_.expansions()[expansions++]);
    } else if (rule == MapRule::Expand) {
      undo_expansion(map_.expansions()[map_.expansions().size() - ++expansions]);
    } else if (rule == MapRule::Close) {
      unfolding_.close();
    } else {
      lift_step();
    }
  }
}

void ClauseLifter::lift_step() {
  const MapStep& step = map_.steps()[step_];
  if (!needed_.is_needed_beyond(step_, proved_at(step, winner_))) return;
  // Backward, a reduction is a weakening.
  if (reduces(step.rule) && winner_ == Player::Exists) return prove_from(step.clause, std::array{step.other});
  switch (step.rule) {
    case MapRule::AddImplied:
    case MapRule::DropImplied: return prove_from(step.clause, map_.hints(step_));
    case MapRule::AddBlocked:
    case MapRule::DropBlocked:
    case MapRule::ReduceBlocked: return lift_blocked(step);
    case MapRule::AddRat:
    case MapRule::DropRat:
    case MapRule::ReduceRat: return lift_rat(step);
    case MapRule::Reduce: return lift_reduction(step);
    default:
      assert(step.rule == MapRule::ReduceExtended);
      throw with_advice(
          Undecided("{} removes universal {} by extended universal reduction, for which no circuit is known",
                    map_.describe(step_), map_.number(step.pivot.var())),
          Advice::CheckQratDirectly);
  }
}

}  // namespace qwitness
