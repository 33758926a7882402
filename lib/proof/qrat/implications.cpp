#include "proof/qrat/implications.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

Implications::Implications(const Map& map)
    : map_(map),
      watches_(2 * map.variable_count()),
      times_(map.variable_count()),
      dependents_(map.variable_count()) {
  clauses_.resize(map.variable_count());
}

void Implications::add(ClauseRef clause) {
  while (clauses_.next_clause() <= clause) {
    const Literals literals = map_[clauses_.next_clause()];
    clauses_.store(literals.size() == 1 ? Literals(std::array{literals[0], literals[0]}) : literals);
    is_present_.push_back(0);
  }
  is_present_[clause] = 1;
  if (map_[clause].empty()) return root_conflicts_.push_back(clause);
  clauses_.watch(watches_, clause);
  settle(clause);
}

void Implications::remove(ClauseRef clause) {
  is_present_[clause] = 0;
  if (!map_[clause].empty()) retract_consequences(clause);
}

void Implications::unsettle_watchers(Lit literal) {
  std::erase_if(watches_[literal], [&](const auto& watch) {
    return !is_present(watch.clause) || std::ranges::count(clauses_[watch.clause].first(2), literal) == 0;
  });
  for (const auto& watch : watches_[literal]) unsettled_.push_back(watch.clause);
}

void Implications::settle(ClauseRef clause) {
  const std::span<Lit> literals = clauses_[clause];
  // A false watch goes second and is replaced, until none is false or no replacement is left.
  do {
    if (is_false(literals[0])) std::swap(literals[0], literals[1]);
  } while (is_false(literals[1]) && clauses_.move_second_watch(watches_, clause));

  if (is_false(literals[0])) {
    root_conflicts_.push_back(clause);
    note_as_dependent(clause);
  } else if (is_false(literals[1]) || map_[clause].size() == 1) {
    propagate_at_root(clause, literals[0]);
  }
}

void Implications::propagate_at_root(ClauseRef clause, Lit unit) {
  const auto is_in_time = [&](Lit literal) { return times_[literal.var()] <= times_[unit.var()]; };
  if (!clauses_.is_true(unit)) {
    times_[unit.var()] = ++time_;
    unsettle_watchers(~unit);
  } else if (clauses_.reason(unit) == clause || !std::ranges::all_of(map_[clause], is_in_time)) {
    return;
  }
  // A literal that is true already takes the newer reason, if that closes no cycle. A proof that adds a
  // second reason mostly deletes the first one next, which then retracts nothing.
  clauses_.assign_at_root(unit, clause);
  note_as_dependent(clause);
}

void Implications::note_as_dependent(ClauseRef clause) {
  for (const Lit literal : map_[clause]) {
    if (is_false(literal)) dependents_[literal.var()].push_back(clause);
  }
}

void Implications::retract_consequences(ClauseRef clause) {
  for (std::vector<ClauseRef> reasons{clause}; !reasons.empty();) {
    const ClauseRef reason = reasons.back();
    reasons.pop_back();
    // A reason watches the literal that it has propagated.
    for (const Lit literal : clauses_[reason].first(2)) {
      if (!clauses_.is_true(literal) || clauses_.reason(literal) != reason) continue;
      clauses_.unassign_at_root(literal);
      unsettle_watchers(literal);
      for (const ClauseRef dependent : std::exchange(dependents_[literal.var()], {})) {
        reasons.push_back(dependent);
        unsettled_.push_back(dependent);
      }
    }
  }
}

ClauseRef Implications::root_conflict() {
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < unsettled_.size(); ++next) {
    if (is_present(unsettled_[next])) settle(unsettled_[next]);
  }
  unsettled_.clear();
  for (; !root_conflicts_.empty(); root_conflicts_.pop_back()) {
    const ClauseRef clause = root_conflicts_.back();
    if (is_present(clause) &&
        std::ranges::all_of(map_[clause], [&](Lit literal) { return is_false(literal); }))
      return clause;
  }
  return ClauseRef::None;
}

bool Implications::implies(Literals clause, std::vector<ClauseRef>* hints) {
  ClauseRef conflict = root_conflict();
  return clauses_.is_rup(clause, hints, [&] {
    for (std::size_t next = 0; conflict == ClauseRef::None && next < clauses_.trail().size(); ++next)
      conflict =
          clauses_.propagate(watches_, ~clauses_.trail()[next], [&](ClauseRef c) { return is_present(c); });
    return conflict;
  });
}

}  // namespace qwitness
