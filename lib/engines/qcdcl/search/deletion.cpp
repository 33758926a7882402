#include "engines/qcdcl/search/deletion.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"

namespace qwitness {
namespace {

/// A constraint that links just two decision levels propagates so often that it is always worth its cost.
constexpr std::uint16_t glue_kept_for_good = 2;
/// At the default pace, each interval is 300 clauses or 100 cubes longer than the last. So the solver keeps
/// ever more constraints, and the search ends.
constexpr PerType<std::uint64_t> interval_growth{.clause = 15, .cube = 5};

}  // namespace

void Deletion::fix_units(Resolvent& resolvent) {
  Trail& trail = state_.trail;
  assert(trail.current_decision_level() == 0);
  for (const Lit literal : trail.literals()) {
    Constraint& reason = state_.constraints[trail.reason(literal.var())];
    // In a clause, the other existential literals must be resolved with their units, and the universal ones
    // then be reduced. For a cube, swap the quantifiers.
    const auto is_gone = [&](Lit other) {
      if (state_.is_opponents(other, reason.type)) return other == literal || trail.is_fixed(other.var());
      return state_.variables.depth(other.var()) > state_.variables.depth(literal.var());
    };
    if (!state_.is_opponents(literal, reason.type) || !std::ranges::all_of(reason.literals(), is_gone))
      continue;
    resolvent.start(reason);
    trail.fix(literal, resolvent.log());
  }
}

void Deletion::collect() {
  assert(state_.trail.literals().empty());
  for (const ConstraintType type : {ConstraintType::Clause, ConstraintType::Cube}) {
    if (is_due(type)) mark_worst(type);
  }
  // Ticks count the solver's work. This is one pass in the order of memory, at half a tick per word.
  state_.statistics.ticks += state_.constraints.words() / 2;
  for (const ConstraintRef ref : state_.constraints.all()) {
    Constraint& constraint = state_.constraints[ref];
    // On the empty trail a true literal is a fixed one.
    if (std::ranges::any_of(constraint.literals(),
                            [&](Lit literal) { return state_.trail.is_true(literal); }))
      constraint.garbage = true;
    if (constraint.garbage) state_.log.release(constraint.type, constraint.step);
  }
  state_.constraints.compact();
}

void Deletion::mark_worst(ConstraintType type) {
  std::vector<Constraint*> candidates;
  for (const ConstraintRef ref : state_.constraints.all()) {
    Constraint& constraint = state_.constraints[ref];
    if (!constraint.learned || constraint.type != type || constraint.glue <= glue_kept_for_good) continue;
    if (constraint.safe_rounds > 0) {
      --constraint.safe_rounds;
    } else {
      candidates.push_back(&constraint);
    }
  }
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const Constraint* c) { return std::pair(+c->glue, +c->size); });
  candidates.resize(candidates.size() * 3 / 4);
  for (Constraint* constraint : candidates) constraint->garbage = true;
  state_.statistics.deleted += candidates.size();
  learned_since_[type] = 0;
  interval_[type] += interval_growth[type];
}

}  // namespace qwitness
