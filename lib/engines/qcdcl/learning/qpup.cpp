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
      derived_at_(state.variables.size(), not_derived) {}

Analysis Qpup::analyse(Resolvent& resolvent) {
  clear();
  side_ = resolvent.side();
  std::vector<Lit> conflict;
  resolvent.finish(conflict);
  enter(conflict, no_pivot, Lit());
  const Analysis analysis = find_cut();
  if (analysis.result == Analysis::Result::NotAsserting) return analysis;
  if (state_.options.learning == Learning::LazyQpup) {
    read_off(resolvent);
  } else if (!implied_.empty()) {
    derive(resolvent, conflict, resolvent.log());
  }
  return analysis;
}

void Qpup::clear() {
  for (const Lit literal : agenda_) {
    on_agenda_[literal] = 0;
    derived_at_[literal.var()] = not_derived;
  }
  for (const StepId step : derived_steps_) state_.log.release(side_, step);
  open_at_level_.assign(state_.trail.current_level() + 1, 0);
  agenda_.clear();
  variables_.clear();
  winner_literals_.clear();
  lasting_winners_.clear();
  implied_.clear();
  derived_.clear();
  derived_steps_.clear();
  vanishing_.clear();
  outermost_vanishing_ = UINT32_MAX;
}

/// Puts the literals of a constraint on the agenda. `asserting` is set once that literal has been found.
void Qpup::enter(Literals constraint, Var propagated, Lit asserting) {
  const Trail& trail = state_.trail;
  state_.statistics.ticks += constraint.size();
  for (const Lit literal : constraint) {
    const Var var = literal.var();
    const bool is_opponents = state_.is_opponents(literal, side_);
    if (var == propagated || on_agenda_[literal] != 0 || (is_opponents && trail.is_fixed(var))) continue;
    on_agenda_[literal] = 1;
    agenda_.push_back(literal);
    const bool clashes = on_agenda_[~literal] != 0;
    if (!clashes) variables_.push_back(var);
    if (is_opponents) {
      ++open_at_level_[trail.level(var)];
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

bool Qpup::can_assert(Var var) {
  const Trail& trail = state_.trail;
  const std::uint32_t level = trail.level(var);
  return level > 0 && open_at_level_[level] == 1 && std::ranges::all_of(winner_literals_, [&](Lit of_winner) {
           return (trail.is_false(of_winner) && trail.level(of_winner.var()) < level) ||
                  !state_.dependencies.blocks(of_winner, var);
         });
}

bool Qpup::depends_on_vanishing(Var var) {
  if (state_.variables.depth(var) < outermost_vanishing_) return false;
  if (!state_.dependencies.has_scheme(side_)) return true;
  state_.statistics.ticks += vanishing_.size();
  return std::ranges::any_of(vanishing_, [&](Var outer) { return state_.dependencies.depends(var, outer); });
}

Analysis Qpup::find_cut() {
  const Trail& trail = state_.trail;
  Lit asserting;
  for (auto assigned = trail.literals().rbegin(); assigned != trail.literals().rend(); ++assigned) {
    const Var var = assigned->var();
    if (on_agenda_[~*assigned] == 0 || !state_.is_opponents(*assigned, side_)) continue;
    // Up to the asserting literal, every variable is implied.
    if (!asserting.exists() && can_assert(var)) {
      asserting = ~*assigned;
      if (vanishing_.empty()) break;
    } else if (!asserting.exists() || depends_on_vanishing(var)) {
      if (!state_.has_reason(var, side_)) {
        // Other decisions wait for all that they depend on.
        assert(state_.options.pure_literals);
        return {Analysis::Result::NotAsserting, {}};
      }
      --open_at_level_[trail.level(var)];
      implied_.push_back(var);
      Constraint& reason = state_.constraints[trail.reason(var)];
      reason.note_use();
      enter(reason.literals(), var, asserting);
    }
  }
  return {asserting.exists() ? Analysis::Result::Asserting : Analysis::Result::Empty, asserting};
}

void Qpup::derive(Resolvent& resolvent, Literals conflict, StepId conflict_step) {
  for (auto var = implied_.rbegin(); var != implied_.rend(); ++var) {
    Constraint& reason = state_.constraints[state_.trail.reason(*var)];
    resolvent.start(reason);
    resolve_with_derived(resolvent, reason.literals(), *var);
    resolvent.finish(buffer_);
    derived_at_[*var] = static_cast<std::uint32_t>(derived_.size());
    derived_.add(buffer_);
    derived_steps_.push_back(resolvent.log());
  }
  derived_steps_.push_back(conflict_step);
  resolvent.start(side_, conflict, std::array{conflict_step});
  resolve_with_derived(resolvent, conflict, no_pivot);
}

void Qpup::resolve_with_derived(Resolvent& resolvent, Literals constraint, Var propagated) {
  for (const Lit literal : constraint) {
    const std::uint32_t at = derived_at_[literal.var()];
    if (literal.var() != propagated && at != not_derived)
      resolvent.resolve(literal.var(), derived_[at], derived_steps_[at]);
  }
}

/// Lazy QPUP: the learned constraint is what the agenda has besides the implied variables.
void Qpup::read_off(Resolvent& resolvent) {
  for (const Var var : implied_) derived_at_[var] = 0;
  buffer_ = lasting_winners_;
  for (const Lit literal : agenda_) {
    if (state_.is_opponents(literal, side_) && derived_at_[literal.var()] == not_derived)
      buffer_.push_back(literal);
  }
  resolvent.start(side_, buffer_, {});
}

}  // namespace qwitness
