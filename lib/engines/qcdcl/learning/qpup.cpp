#include "engines/qcdcl/learning/qpup.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/analysis.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

Qpup::Qpup(SolverState& state)
    : state_(state),
      on_agenda_(2 * state.variables.size()),
      qpup_clause_of_(state.variables.size(), on_reason_side) {}

Analysis Qpup::analyse(Resolvent& resolvent) {
  clear();
  type_ = resolvent.type();
  std::vector<Lit> conflict;
  resolvent.finish(conflict);
  add_to_agenda(conflict, no_pivot, Lit());
  const Analysis analysis = find_cut();
  if (analysis.result == Analysis::Result::NotAsserting) return analysis;
  if (state_.options.learning == Learning::LazyQpup) {
    read_off(resolvent);
  } else if (!conflict_side_.empty()) {
    derive_qpup_clauses(resolvent, conflict, resolvent.log());
  }
  return analysis;
}

void Qpup::clear() {
  for (const Lit literal : agenda_) {
    on_agenda_[literal] = 0;
    qpup_clause_of_[literal.var()] = on_reason_side;
  }
  for (const StepId step : qpup_steps_) state_.log.release(type_, step);
  reason_side_count_.assign(state_.trail.current_decision_level() + 1, 0);
  agenda_.clear();
  variables_.clear();
  winner_literals_.clear();
  lasting_winners_.clear();
  conflict_side_.clear();
  qpup_clauses_.clear();
  qpup_steps_.clear();
  vanishing_.clear();
  outermost_vanishing_ = UINT32_MAX;
}

/// Puts the literals of the conflict, or of the reason of `propagated`, on the agenda. `asserting` is set
/// once the UIP has been found. Literals that a unit constraint has fixed are left out, since the `Resolvent`
/// removes them.
void Qpup::add_to_agenda(Literals constraint, Var propagated, Lit asserting) {
  const Trail& trail = state_.trail;
  state_.statistics.ticks += constraint.size();
  for (const Lit literal : constraint) {
    const Var var = literal.var();
    const bool is_opponents = state_.is_opponents(literal, type_);
    if (var == propagated || on_agenda_[literal] != 0 || (is_opponents && trail.is_fixed(var))) continue;
    on_agenda_[literal] = 1;
    agenda_.push_back(literal);
    const bool clashes = on_agenda_[~literal] != 0;
    if (!clashes) variables_.push_back(var);
    if (is_opponents) {
      ++reason_side_count_[trail.decision_level(var)];
      continue;
    }
    winner_literals_.push_back(literal);
    if (clashes || (asserting.exists() &&
                    !(trail.is_false(literal) && trail.position(var) < trail.position(propagated)))) {
      vanishing_.push_back(var);
      outermost_vanishing_ = std::min(outermost_vanishing_, state_.variables.depth(var));
    } else {
      lasting_winners_.push_back(literal);
    }
  }
}

/// Whether the variable is the only one of the reason side on its decision level, and each literal of the
/// winner on which it depends stays false when that decision level is taken back.
bool Qpup::is_uip(Var var) {
  const Trail& trail = state_.trail;
  const std::uint32_t level = trail.decision_level(var);
  return level > 0 && reason_side_count_[level] == 1 &&
         std::ranges::all_of(winner_literals_, [&](Lit of_winner) {
           return (trail.is_false(of_winner) && trail.decision_level(of_winner.var()) < level) ||
                  !state_.dependencies.blocks(of_winner, var);
         });
}

bool Qpup::depends_on_vanishing(Var var) {
  if (state_.variables.depth(var) < outermost_vanishing_) return false;
  if (!state_.dependencies.has_scheme(type_)) return true;
  state_.statistics.ticks += vanishing_.size();
  return std::ranges::any_of(vanishing_, [&](Var outer) { return state_.dependencies.depends(var, outer); });
}

Analysis Qpup::find_cut() {
  const Trail& trail = state_.trail;
  Lit asserting;
  for (auto assigned = trail.literals().rbegin(); assigned != trail.literals().rend(); ++assigned) {
    const Var var = assigned->var();
    if (on_agenda_[~*assigned] == 0 || !state_.is_opponents(*assigned, type_)) continue;
    // Phase 1 of section 5.3 lasts until the UIP is found, and phase 2 from there on.
    if (!asserting.exists() && is_uip(var)) {
      asserting = ~*assigned;
      if (vanishing_.empty()) break;
    } else if (!asserting.exists() || depends_on_vanishing(var)) {
      if (!state_.has_reason(var, type_)) {
        // The variable is a decision. Only a pure literal is decided before all that it depends on are
        // assigned.
        assert(state_.options.pure_literals);
        return {Analysis::Result::NotAsserting, {}};
      }
      --reason_side_count_[trail.decision_level(var)];
      conflict_side_.push_back(var);
      Constraint& reason = state_.constraints[trail.reason(var)];
      reason.note_use();
      add_to_agenda(reason.literals(), var, asserting);
    }
  }
  return {asserting.exists() ? Analysis::Result::Asserting : Analysis::Result::Empty, asserting};
}

void Qpup::derive_qpup_clauses(Resolvent& resolvent, Literals conflict, StepId conflict_step) {
  for (auto var = conflict_side_.rbegin(); var != conflict_side_.rend(); ++var) {
    Constraint& reason = state_.constraints[state_.trail.reason(*var)];
    resolvent.start(reason);
    resolve_with_qpup_clauses(resolvent, reason.literals(), *var);
    resolvent.finish(buffer_);
    qpup_clause_of_[*var] = static_cast<std::uint32_t>(qpup_clauses_.size());
    qpup_clauses_.add(buffer_);
    qpup_steps_.push_back(resolvent.log());
  }
  // The conflict's step is listed only so that `clear` releases it.
  qpup_steps_.push_back(conflict_step);
  resolvent.start(type_, conflict, std::array{conflict_step});
  resolve_with_qpup_clauses(resolvent, conflict, no_pivot);
}

/// The resolvent starts as `constraint`. This resolves its literals of the conflict side away, but for
/// `propagated`.
void Qpup::resolve_with_qpup_clauses(Resolvent& resolvent, Literals constraint, Var propagated) {
  for (const Lit literal : constraint) {
    const std::uint32_t at = qpup_clause_of_[literal.var()];
    if (literal.var() != propagated && at != on_reason_side)
      resolvent.resolve(literal.var(), qpup_clauses_[at], qpup_steps_[at]);
  }
}

/// Lazy QPUP: the learned constraint is the reason side of the agenda.
void Qpup::read_off(Resolvent& resolvent) {
  // No QPUP clause is derived, so any index marks the conflict side.
  for (const Var var : conflict_side_) qpup_clause_of_[var] = 0;
  buffer_ = lasting_winners_;
  for (const Lit literal : agenda_) {
    if (state_.is_opponents(literal, type_) && qpup_clause_of_[literal.var()] == on_reason_side)
      buffer_.push_back(literal);
  }
  resolvent.start(type_, buffer_, {});
}

}  // namespace qwitness
