#include "engines/qcdcl/search/propagator.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/variables.hpp"

namespace qwitness {
namespace {

/// Work is counted in *ticks*, of which looking at one watch costs one. Once a constraint is fetched, its
/// literals are in the cache, and this many cost a tick.
constexpr std::uint32_t literals_per_tick = 4;

void move_to_front(std::span<Lit> literals, Lit first, Lit second) {
  std::iter_swap(literals.begin(), std::ranges::find(literals, first));
  std::iter_swap(literals.begin() + 1, std::ranges::find(literals, second));
}

}  // namespace

Propagator::Propagator(SolverState& state)
    : state_(state), trail_(state.trail), watches_(2 * state.variables.size()) {}

void Propagator::add_watches(ConstraintRef ref) {
  const Constraint& constraint = state_.constraints[ref];
  for (const std::size_t i : {0U, 1U}) {
    const Lit other = constraint.literals()[1 - i];
    const bool implies = constraint.size == 2 && state_.is_opponents(other, constraint.type);
    watches_[constraint.literals()[i]].push_back(
        {other, 2 * static_cast<std::uint32_t>(ref) + (implies ? 1 : 0)});
  }
}

void Propagator::watch(ConstraintRef ref) {
  assert(trail_.literals().empty());
  Constraint& constraint = state_.constraints[ref];
  const std::span<Lit> literals = constraint.literals();
  const auto can_lead_pair = [&](Lit l) {
    return state_.is_opponents(l, constraint.type) && !trail_.is_false(l);
  };
  if (const auto of_opponent = std::ranges::find_if(literals, can_lead_pair); of_opponent != literals.end()) {
    std::iter_swap(literals.begin(), of_opponent);
    const auto partner = std::find_if(literals.begin() + 1, literals.end(), [&](Lit l) {
      return !trail_.is_false(l) && can_partner(l, literals[0], constraint.type);
    });
    if (partner != literals.end()) {
      std::iter_swap(literals.begin() + 1, partner);
      return add_watches(ref);
    }
  }
  unwatched_.push_back(ref);
}

void Propagator::watch_all_anew() {
  for (std::vector<Watch>& watches : watches_) watches.clear();
  unwatched_ = state_.constraints.all();
  review_unwatched();
}

void Propagator::review_unwatched() {
  state_.statistics.ticks += ticks_per_visit * unwatched_.size();
  for (const ConstraintRef ref : std::exchange(unwatched_, {})) watch(ref);
  unwatched_propagated_ = 0;
}

void Propagator::watch_and_assert(ConstraintRef ref) {
  assert(trail_.is_false(state_.constraints[ref].literals()[1]));
  add_watches(ref);
  trail_.assign(state_.constraints[ref].literals().front(), ref);
}

ConstraintRef Propagator::propagate() {
  ConstraintRef conflict = propagate_unwatched();
  const std::size_t before = propagated_;
  while (conflict == ConstraintRef::None && propagated_ < trail_.literals().size()) {
    conflict = propagate_false(~trail_.literals()[propagated_++]);
  }
  state_.statistics.propagations += propagated_ - before;
  return conflict;
}

ConstraintRef Propagator::allow_reduction(Lit literal) {
  const Lit reducible = state_.dependencies.stored(literal);
  if (!state_.dependencies.is_irreducible(reducible)) return ConstraintRef::None;
  state_.dependencies.allow_reduction(reducible);
  if (trail_.is_assigned(reducible.var())) return ConstraintRef::None;

  // Where the literal is a partner, it may no longer block the other watch.
  std::vector<Watch>& watches = watches_[reducible];
  const auto is_stale = [&](const Watch& watch) {
    return std::ranges::count(state_.constraints[watch.ref()].literals().first(2), reducible) == 0;
  };
  state_.statistics.ticks += ticks_per_visit * (1 + watches.size());
  for (Watch watch : std::vector(watches)) {
    Constraint& constraint = state_.constraints[watch.ref()];
    if (is_stale(watch) || state_.is_opponents(reducible, constraint.type)) continue;
    if (constraint.literals()[0] == reducible) std::swap(constraint.literals()[0], constraint.literals()[1]);
    if (find_new_pair(watch, constraint) == Outcome::Conflict) return watch.ref();
  }
  std::erase_if(watches, is_stale);
  return ConstraintRef::None;
}

/// `watch` has put the one literal of the opponent that is not false first, if there is one. Without a pair,
/// it is unit.
ConstraintRef Propagator::propagate_unwatched() {
  for (; unwatched_propagated_ < unwatched_.size(); ++unwatched_propagated_) {
    const ConstraintRef ref = unwatched_[unwatched_propagated_];
    const Constraint& constraint = state_.constraints[ref];
    if (std::ranges::any_of(constraint.literals(), [&](Lit l) { return trail_.is_true(l); })) continue;
    if (constraint.size == 0) return ref;
    const Lit first = constraint.literals().front();
    if (trail_.is_false(first) || !state_.is_opponents(first, constraint.type)) return ref;
    trail_.assign(first, ref);
  }
  return ConstraintRef::None;
}

/// Visits the constraints that watch a literal which has just become false.
ConstraintRef Propagator::propagate_false(Lit literal) {
  std::vector<Watch>& watches = watches_[literal];
  state_.statistics.ticks += ticks_per_visit + watches.size();
  ConstraintRef conflict = ConstraintRef::None;
  auto kept = watches.begin();
  auto next = watches.begin();
  while (next != watches.end()) {
    Watch watch = *next++;
    const std::int8_t value = trail_.value(watch.blocking_literal);
    Outcome outcome = Outcome::Stays;
    if (value <= 0 && !watch.implies_blocking_literal()) {
      outcome = update(watch, literal);
    } else if (value == 0) {
      trail_.assign(watch.blocking_literal, watch.ref());
    } else if (value < 0) {
      outcome = Outcome::Conflict;
    }
    if (outcome != Outcome::Moved) *kept++ = watch;
    if (outcome == Outcome::Conflict) {
      conflict = watch.ref();
      break;
    }
  }
  watches.erase(kept, next);
  return conflict;
}

/// Reads a constraint whose watch has become false. It handles the usual case itself: the other watch is an
/// unassigned literal of the opponent, and needs a new partner.
inline Propagator::Outcome Propagator::update(Watch& watch, Lit falsified) {
  Constraint& constraint = state_.constraints[watch.ref()];
  const std::span<Lit> literals = constraint.literals();
  state_.statistics.ticks += ticks_per_visit;
  if (literals[0] == falsified) std::swap(literals[0], literals[1]);
  // The entry is stale: both watches have moved at once, while the list of the other one was being visited.
  if (literals[1] != falsified) return Outcome::Moved;
  const Lit other = literals[0];
  if (trail_.is_true(other)) {
    watch.blocking_literal = other;
    return Outcome::Stays;
  }
  if (trail_.is_false(other) || !state_.is_opponents(other, constraint.type))
    return find_new_pair(watch, constraint);

  // The search circles through the literals behind the two watches. Going on where the last one ended keeps
  // long constraints from costing quadratic time.
  std::uint32_t position = constraint.search_from;
  for (std::uint32_t left = constraint.size - 2; left > 0; --left, ++position) {
    if (position == constraint.size) position = 2;
    const Lit literal = literals[position];
    const std::int8_t value = trail_.value(literal);
    if (value < 0 || (value == 0 && !can_partner(literal, other, constraint.type))) continue;
    constraint.search_from = position;
    state_.statistics.ticks += (constraint.size - left) / literals_per_tick;
    if (value > 0) {
      watch.blocking_literal = literal;
      return Outcome::Stays;
    }
    std::swap(literals[1], literals[position]);
    watches_[literal].push_back({other, watch.code});
    return Outcome::Moved;
  }
  // There is no partner, so the constraint is unit.
  state_.statistics.ticks += constraint.size / literals_per_tick;
  trail_.assign(other, watch.ref());
  return Outcome::Stays;
}

/// Searches the whole constraint for a pair, so both watches may move. That is needed when the other watch is
/// false or the winner's, and when a partner has become reducible. Without a pair, the constraint is unit or
/// in conflict.
Propagator::Outcome Propagator::find_new_pair(Watch& watch, Constraint& constraint) {
  const Literals literals = constraint.literals();
  state_.statistics.ticks += constraint.size / literals_per_tick;
  Lit of_opponent;
  for (const Lit literal : literals) {
    const std::int8_t value = trail_.value(literal);
    if (value > 0) {
      watch.blocking_literal = literal;
      return Outcome::Stays;
    }
    if (value < 0 || !state_.is_opponents(literal, constraint.type)) continue;
    if (of_opponent.exists()) return move_watches(watch.ref(), of_opponent, literal);
    of_opponent = literal;
  }
  if (!of_opponent.exists()) return without_opponents(watch, constraint);
  for (const Lit literal : literals) {
    if (literal != of_opponent && !trail_.is_false(literal) &&
        state_.dependencies.blocks(literal, of_opponent.var())) {
      return move_watches(watch.ref(), of_opponent, literal);
    }
  }
  trail_.assign(of_opponent, watch.ref());
  return Outcome::Stays;
}

/// Only literals of the winner are left. Under ALL-RED they are reduced, which is a conflict. Under NO-RED
/// and ANY-RED some must stay, and those are watched until they too are false. ALL-PROP propagates the last
/// one.
Propagator::Outcome Propagator::without_opponents(Watch& watch, Constraint& constraint) {
  if (state_.dependencies.reduces_all()) return Outcome::Conflict;
  Lit left;
  for (const Lit literal : constraint.literals()) {
    if (trail_.is_false(literal) || !state_.dependencies.is_irreducible(literal)) continue;
    if (left.exists()) return move_watches(watch.ref(), left, literal);
    left = literal;
  }
  if (!left.exists()) return Outcome::Conflict;
  if (state_.options.all_prop && !state_.in_fallback) {
    trail_.assign(left, watch.ref());
  } else {
    move_watches(watch.ref(), left, constraint.literals()[1]);
  }
  return Outcome::Stays;
}

/// Makes these two literals the watches. The entry of a watch that is given up stays in its list, and is
/// stale.
Propagator::Outcome Propagator::move_watches(ConstraintRef ref, Lit first, Lit second) {
  const std::span<Lit> literals = state_.constraints[ref].literals();
  for (const auto& [literal, other] : {std::pair(first, second), std::pair(second, first)}) {
    if (literal != literals[0] && literal != literals[1])
      watches_[literal].push_back({other, 2 * static_cast<std::uint32_t>(ref)});
  }
  move_to_front(literals, first, second);
  return Outcome::Moved;
}

bool Propagator::would_conflict(Lit decision) {
  const ConstraintType type = state_.variables.pivot_type(decision.var());
  return std::ranges::any_of(watches_[~decision], [&](const Watch& watch) {
    const Constraint& constraint = state_.constraints[watch.ref()];
    state_.statistics.ticks += ticks_per_visit;
    return constraint.type == type && std::ranges::all_of(constraint.literals(), [&](Lit literal) {
             return literal == ~decision || trail_.is_false(literal) ||
                    (!trail_.is_true(literal) && !state_.is_opponents(literal, type));
           });
  });
}

bool Propagator::is_at_fixpoint() const {
  std::set<std::pair<Lit, ConstraintRef>> entries;
  for (std::uint32_t code = 0; code < watches_.size(); ++code) {
    for (const Watch& watch : watches_[Lit::from_code(code)])
      entries.emplace(Lit::from_code(code), watch.ref());
  }
  const std::set<ConstraintRef> unwatched(unwatched_.begin(), unwatched_.end());
  return std::ranges::all_of(state_.constraints.all(), [&](ConstraintRef ref) {
    const Constraint& constraint = state_.constraints[ref];
    const Literals literals = constraint.literals();
    const bool is_listed = unwatched.contains(ref) ||
                           (entries.contains({literals[0], ref}) && entries.contains({literals[1], ref}));
    return is_listed && !can_propagate(constraint);
  });
}

/// Whether the constraint is unit or in conflict, by the definition alone.
bool Propagator::can_propagate(const Constraint& constraint) const {
  std::vector<Lit> of_opponent;
  std::vector<Lit> of_winner;
  for (const Lit literal : constraint.literals()) {
    if (trail_.is_true(literal)) return false;
    if (trail_.is_false(literal)) continue;
    (state_.is_opponents(literal, constraint.type) ? of_opponent : of_winner).push_back(literal);
  }
  return of_opponent.size() <= 1 && std::ranges::none_of(of_winner, [&](Lit literal) {
           return of_opponent.empty() ? state_.dependencies.is_irreducible(literal)
                                      : state_.dependencies.blocks(literal, of_opponent.front().var());
         });
}

}  // namespace qwitness
