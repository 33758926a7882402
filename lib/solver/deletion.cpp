#include "solver/deletion.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "solver/constraints.hpp"
#include "solver/resolvent.hpp"
#include "solver/trail.hpp"
#include "solver/variables.hpp"

namespace qwitness {
namespace {

constexpr std::uint16_t glue_kept_for_good = 2;
constexpr std::array<std::uint64_t, 2> interval_growth{15, 5};

}  // namespace

void Deletion::fix_units(Resolvent& resolvent) {
  Trail& trail = state_.trail;
  for (const Lit literal : trail.literals()) {
    Constraint& reason = state_.constraints[trail.reason(literal.var())];
    const auto is_gone = [&](Lit other) {
      if (state_.is_primary(other, reason.side)) return other == literal || trail.is_fixed(other.var());
      return state_.variables.depth(other.var()) > state_.variables.depth(literal.var());
    };
    if (!state_.is_primary(literal, reason.side) || !std::ranges::all_of(reason.literals(), is_gone))
      continue;
    resolvent.start(reason);
    trail.fix(literal, resolvent.log());
  }
}

void Deletion::collect() {
  for (const Side side : {clause_side, cube_side}) {
    if (is_due(side)) mark_worst(side);
  }
  state_.statistics.ticks += state_.constraints.words() / 2;
  for (const ConstraintRef ref : state_.constraints.all()) {
    Constraint& constraint = state_.constraints[ref];
    if (std::ranges::any_of(constraint.literals(),
                            [&](Lit literal) { return state_.trail.is_true(literal); }))
      constraint.garbage = true;
    if (constraint.garbage) state_.log.release(constraint.side, constraint.step);
  }
  state_.constraints.compact();
}

void Deletion::mark_worst(Side side) {
  std::vector<Constraint*> candidates;
  for (const ConstraintRef ref : state_.constraints.all()) {
    Constraint& constraint = state_.constraints[ref];
    if (!constraint.learned || constraint.side != side || constraint.glue <= glue_kept_for_good) continue;
    constraint.lives > 0 ? void(--constraint.lives) : candidates.push_back(&constraint);
  }
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const Constraint* c) { return std::pair(+c->glue, +c->size); });
  candidates.resize(candidates.size() * 3 / 4);
  for (Constraint* constraint : candidates) constraint->garbage = true;
  state_.statistics.deleted += candidates.size();
  learned_since_[index(side)] = 0;
  interval_[index(side)] += interval_growth[index(side)];
}

}  // namespace qwitness
