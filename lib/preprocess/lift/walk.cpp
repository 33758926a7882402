#include "preprocess/lift/walk.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <functional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/needs.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

Walk::Walk(const Map& map, Player winner, ClauseRefs wanted, Sketch& sketch,
           const std::function<Signal(Var)>& signal_of)
    : map_(map),
      winner_(winner),
      sketch_(sketch),
      needs_(map, winner, wanted),
      versions_(map, sketch, signal_of),
      unfolding_(sketch),
      partners_(2 * map.variable_count()),
      is_pivot_(2 * map.variable_count()),
      leaf_of_(2 * map.variable_count()) {
  for (const MapStep& step : map.steps()) {
    const bool may_flip = winner == Player::Exists ? drops(step.rule) : !drops(step.rule);
    if (may_flip && step.pivot.exists()) is_pivot_[step.pivot] = 1;
  }
  if (winner == Player::Exists || map.expansions().empty()) return;
  for (const Var var : first_variables(map.variable_count())) {
    if (!map.is_universal(var)) unfolding_.place(signal(Lit(var)), map.block_of(var));
  }
}

void Walk::settle(ClauseRef clause, Premise lemma) {
  if (versions_.lemma(clause).kind() == Premise::Kind::None) {
    for (const Lit literal : map_[clause]) {
      if (is_pivot_[~literal] != 0) partners_[literal].push_back(clause);
    }
  }
  versions_.settle(clause, lemma);
}

void Walk::prove(ClauseRef clause, Premises& hints) {
  settle(clause, unfolding_.derive(versions_.signals(map_[clause]), hints));
}

void Walk::prove_from(ClauseRef clause, ClauseRefs premises) {
  hints_.clear();
  for (const ClauseRef premise : premises) cite(premise, hints_);
  prove(clause, hints_);
}

Premise Walk::current_lemma(ClauseRef clause) {
  Premise lemma = versions_.lemma(clause);
  if (lemma.kind() != Premise::Kind::Lemma || !versions_.is_current(clause)) {
    prove_from(clause, std::array{clause});
    lemma = versions_.lemma(clause);
  }
  const Signals signals = versions_.signals(map_[clause]);
  if (lemma.kind() != Premise::Kind::Lemma || std::ranges::equal(sketch_.clause(lemma), signals))
    return lemma;
  hints_ = {lemma};
  return unfolding_.derive(signals, hints_);
}

void Walk::run() {
  const bool is_forward = winner_ == Player::Forall;
  const std::size_t steps = map_.steps().size();
  std::size_t expansions = 0;
  for (std::size_t turn = 0; turn < steps; ++turn) {
    step_ = is_forward ? turn : steps - 1 - turn;
    sketch_.blame(step_);
    const MapRule rule = map_.steps()[step_].rule;
    if (rule == MapRule::Expand && is_forward) {
      redo(map_.expansions()[expansions++]);
    } else if (rule == MapRule::Expand) {
      undo(map_.expansions()[map_.expansions().size() - ++expansions]);
    } else if (rule == MapRule::Close) {
      unfolding_.close();
    } else {
      lift_step();
    }
  }
}

void Walk::lift_step() {
  const MapStep& step = map_.steps()[step_];
  if (!needs_.is_needed_beyond(step_, proved_at(step, winner_))) return;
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
