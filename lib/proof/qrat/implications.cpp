#include "proof/qrat/implications.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

Implications::Implications(const Map& map)
    : map_(map),
      watches_(2 * map.variable_count()),
      is_true_(2 * map.variable_count()),
      assignments_(map.variable_count()),
      dependents_(map.variable_count()),
      is_seen_(map.variable_count()) {}

void Implications::add(ClauseRef clause) {
  is_present_.resize(map_.clauses().size());
  watched_.resize(map_.clauses().size());
  is_present_[clause] = 1;
  watched_[clause] = {};
  settle(clause);
}

void Implications::remove(ClauseRef clause) {
  is_present_[clause] = 0;
  retract_consequences(clause);
}

bool Implications::is_watched_by(ClauseRef clause, Lit literal) const {
  return is_present(clause) && (watched_[clause][0] == literal || watched_[clause][1] == literal);
}

void Implications::assign(Lit literal, ClauseRef reason) {
  is_true_[literal] = 1;
  assignments_[literal.var()] = {reason, ++time_};
}

void Implications::unsettle_watchers(Lit literal) {
  std::erase_if(watches_[literal], [&](const Watch& watch) { return !is_watched_by(watch.clause, literal); });
  for (const Watch& watch : watches_[literal]) unsettled_.push_back(watch.clause);
}

void Implications::settle(ClauseRef clause) {
  const Literals literals = map_[clause];
  if (literals.empty()) return root_conflicts_.push_back(clause);
  const std::array<Lit, 2> before = watched_[clause];
  std::array watched = before[0].exists() ? before : std::array{literals.front(), literals.back()};
  if (is_false(watched[0])) std::swap(watched[0], watched[1]);
  for (std::size_t i = 0; i < literals.size() && is_false(watched[1]); ++i) {
    if (literals[i] != watched[0] && !is_false(literals[i]))
      watched[is_false(watched[0]) ? 0 : 1] = literals[i];
  }
  watched_[clause] = watched;
  for (const std::size_t i : {0U, 1U}) {
    if (watched[i] != before[0] && watched[i] != before[1])
      watches_[watched[i]].push_back({clause, watched[1 - i]});
  }
  if (is_false(watched[0])) {
    root_conflicts_.push_back(clause);
    note_as_dependent(clause);
  } else if (is_false(watched[1]) || literals.size() == 1) {
    propagate_at_root(clause, watched[0]);
  }
}

void Implications::propagate_at_root(ClauseRef clause, Lit unit) {
  Assignment& assignment = assignments_[unit.var()];
  const auto is_in_time = [&](Lit literal) { return assignments_[literal.var()].time <= assignment.time; };
  if (!is_true(unit)) {
    assign(unit, clause);
    unsettle_watchers(~unit);
  } else if (assignment.reason != clause && std::ranges::all_of(map_[clause], is_in_time)) {
    // A proof that adds a second reason mostly deletes the first one next, which then retracts nothing.
    assignment.reason = clause;
  } else {
    return;
  }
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
    for (const Lit literal : watched_[reason]) {
      if (!literal.exists() || !is_true(literal) || assignments_[literal.var()].reason != reason) continue;
      is_true_[literal] = 0;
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

bool Implications::rewatch(ClauseRef clause, Lit falsified) {
  std::array<Lit, 2>& watched = watched_[clause];
  if (watched[0] == falsified) std::swap(watched[0], watched[1]);
  if (is_true(watched[0])) return false;
  const Literals literals = map_[clause];
  const auto found = std::ranges::find_if(
      literals, [&](Lit literal) { return literal != watched[0] && !is_false(literal); });
  if (found == literals.end()) return false;
  watched[1] = *found;
  watches_[*found].push_back({clause, watched[0]});
  return true;
}

ClauseRef Implications::propagate_assumptions() {
  ClauseRef conflict = ClauseRef::None;
  for (std::size_t next = 0; conflict == ClauseRef::None && next < trail_.size(); ++next) {
    const Lit falsified = ~trail_[next];
    std::erase_if(watches_[falsified], [&](const Watch& watch) {
      if (!is_present(watch.clause)) return true;
      if (conflict != ClauseRef::None || is_true(watch.blocking_literal)) return false;
      if (!is_watched_by(watch.clause, falsified) || rewatch(watch.clause, falsified)) return true;
      const Lit other = watched_[watch.clause][0];
      if (is_false(other)) {
        conflict = watch.clause;
      } else if (!is_true(other)) {
        assign(trail_.emplace_back(other), watch.clause);
      }
      return false;
    });
  }
  return conflict;
}

void Implications::explain(ClauseRef conflict, std::vector<ClauseRef>& hints) {
  const auto see = [&](ClauseRef clause) {
    for (const Lit literal : map_[clause]) {
      const Var var = literal.var();
      if (is_false(literal) && assignments_[var].reason != ClauseRef::None &&
          std::exchange(is_seen_[var], 1) == 0)
        seen_.push_back(var);
    }
  };
  see(conflict);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < seen_.size(); ++next) see(assignments_[seen_[next]].reason);
  std::ranges::sort(seen_, {}, [&](Var var) { return assignments_[var].time; });
  for (const Var var : seen_) {
    hints.push_back(assignments_[var].reason);
    is_seen_[var] = 0;
  }
  seen_.clear();
  hints.push_back(conflict);
}

bool Implications::implies(Literals clause, std::vector<ClauseRef>* hints) {
  ClauseRef conflict = root_conflict();
  bool is_tautology = false;
  for (const Lit literal : clause) {
    if (conflict != ClauseRef::None || is_tautology) break;
    if (is_true(literal)) {
      conflict = assignments_[literal.var()].reason;
      is_tautology = conflict == ClauseRef::None;
    } else if (!is_false(literal)) {
      assign(trail_.emplace_back(~literal), ClauseRef::None);
    }
  }
  if (conflict == ClauseRef::None && !is_tautology) conflict = propagate_assumptions();
  if (conflict != ClauseRef::None && hints != nullptr) explain(conflict, *hints);
  for (const Lit literal : trail_) is_true_[literal] = 0;
  trail_.clear();
  return conflict != ClauseRef::None || is_tautology;
}

}  // namespace qwitness
