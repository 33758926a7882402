#include "engines/qcdcl/search/decider.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

// `state_.in_fallback` is set for the trail after a conflict that gave no asserting constraint. That trail
// keeps to LEV-ORD and takes no pure literals, so that the search makes progress.

Decider::Decider(SolverState& state, Propagator& propagator)
    : state_(state),
      propagator_(propagator),
      by_block_(state.options.decisions == DecisionPolicy::LevOrd && !state.dependencies.relaxes_prefix()),
      order_(state, by_block_),
      saved_phases_(state.variables.size()),
      waiting_for_(by_block_ ? 0 : state.variables.size()),
      pure_literals_(state),
      script_trail_(state.options.script.whole_run ? state.options.script.trails.size() : 0),
      random_(state.options.seed) {
  // The first phases: the existential player satisfies many short clauses, and the universal player few. A
  // clause of length k weighs 1 / k^2.
  LitMap<float> weight(2 * state.variables.size());
  const Clauses& matrix = state.formula.matrix;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    for (const Lit literal : matrix[k])
      weight[literal] += 1.0F / static_cast<float>(matrix[k].size() * matrix[k].size());
  }
  for (const Var var : state.variables.decidable()) {
    const bool negative_satisfies_more = weight[~Lit(var)] >= weight[Lit(var)];
    saved_phases_[var] = negative_satisfies_more == (state.variables.owner(var) == Player::Exists) ? 1 : 0;
  }
}

Cue Decider::next() {
  const Cue scripted = script_trail_ < state_.options.script.trails.size() ? next_scripted() : Cue();
  if (scripted.kind == Cue::Kind::Reduce) return scripted;
  const Lit pure = state_.options.pure_literals && !state_.in_fallback ? next_pure() : Lit();
  if (pure.exists()) return {pure};
  return scripted.literal.exists() ? scripted : Cue{next_by_heuristic()};
}

void Decider::rewind(std::size_t size) {
  released_ = std::min(released_, size);
  pure_.clear();
}

Lit Decider::next_pure() {
  // What is pure stays so as the trail grows, so the search is repeated only when its finds are used up.
  while (!pure_.empty() && state_.trail.is_assigned(pure_.back().var())) pure_.pop_back();
  if (pure_.empty()) pure_ = pure_literals_.find();
  if (pure_.empty()) return {};
  ++state_.statistics.pure_literals;
  return pure_.back();
}

/// The first cue of the script's current trail that still has an effect, and that the policy allows.
Cue Decider::next_scripted() {
  for (const Cue cue : state_.options.script.trails[script_trail_]) {
    const bool is_due = cue.kind == Cue::Kind::Reduce
                            ? state_.dependencies.is_irreducible(state_.dependencies.stored(cue.literal))
                            : !state_.trail.is_assigned(cue.literal.var()) && is_legal(cue.literal);
    if (is_due) return cue;
  }
  return {};
}

bool Decider::advance_script() {
  if (script_trail_ == state_.options.script.trails.size()) return false;
  ++script_trail_;
  return true;
}

Lit Decider::next_by_heuristic() {
  release_waiting();
  while (const std::optional<Var> var = order_.pop()) {
    const Lit saved(*var, saved_phases_[*var] != 0);
    const std::optional<Var> awaited =
        by_block_ ? std::nullopt : state_.dependencies.awaited_by(*var, state_.trail);
    if (!awaited) return saved;
    for (const Lit decision : {saved, ~saved}) {
      if (may_ignore_order(*var) && !propagator_.would_conflict(decision)) return decision;
    }
    waiting_for_[*awaited].push_back(*var);
  }
  return {};
}

void Decider::release_waiting() {
  if (by_block_) return;
  for (const std::vector<Lit>& trail = state_.trail.literals(); released_ < trail.size(); ++released_) {
    std::vector<Var>& waiting = waiting_for_[trail[released_].var()];
    for (const Var var : waiting) order_.insert(var);
    waiting.clear();
  }
}

bool Decider::may_ignore_order(Var var) const {
  const DecisionPolicy policy = state_.options.decisions;
  const DecisionPolicy own =
      state_.variables.owner(var) == Player::Forall ? DecisionPolicy::UniAny : DecisionPolicy::ExiAny;
  return !state_.in_fallback && (policy == DecisionPolicy::AnyOrd || policy == own);
}

bool Decider::is_legal(Lit decision) {
  return !state_.dependencies.awaited_by(decision.var(), state_.trail) ||
         (may_ignore_order(decision.var()) && !propagator_.would_conflict(decision));
}

void Decider::randomise_universal_phases() {
  for (const Var var : state_.variables.decidable()) {
    if (state_.variables.owner(var) == Player::Forall) saved_phases_[var] = random_() & 1;
  }
}

}  // namespace qwitness
