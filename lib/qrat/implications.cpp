#include "qrat/implications.hpp"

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
      is_seen_(map.variable_count()) {}

void Implications::assign(Lit literal, ClauseRef reason) {
  is_true_[literal] = 1;
  assignments_[literal.var()] = {reason, static_cast<std::uint32_t>(trail_.size())};
  trail_.push_back(literal);
}

void Implications::backtrack(std::size_t size) {
  for (; trail_.size() > size; trail_.pop_back()) is_true_[trail_.back()] = 0;
  propagated_ = std::min(propagated_, size);
}

/// All other literals of the clause are false.
void Implications::use_unit(ClauseRef clause, Lit literal) {
  if (!literal.exists() || is_false(literal)) {
    conflict_ = clause;
  } else if (is_true_[literal] == 0) {
    assign(literal, clause);
  } else if (std::ranges::all_of(map_[clause], [&](Lit other) {
               return assignments_[other.var()].position <= assignments_[literal.var()].position;
             })) {
    // A proof mostly deletes the old reason next.
    assignments_[literal.var()].reason = clause;
  }
}

void Implications::add(ClauseRef clause) {
  is_present_.resize(map_.clauses().size());
  watched_.resize(map_.clauses().size());
  is_present_[clause] = 1;
  const Literals literals = map_[clause];
  if (literals.size() < 2) {
    short_clauses_.push_back(clause);
    if (!is_stale_) use_unit(clause, literals.empty() ? Lit() : literals.front());
    return;
  }
  std::array watched{literals[0], literals[1]};
  if (is_false(watched[0])) std::swap(watched[0], watched[1]);
  for (const Lit literal : literals.subspan(2)) {
    if (is_false(watched[1]) && !is_false(literal)) watched[is_false(watched[0]) ? 0 : 1] = literal;
  }
  watched_[clause] = watched;
  watches_[watched[0]].push_back({clause, watched[1]});
  watches_[watched[1]].push_back({clause, watched[0]});
  if (!is_stale_ && is_false(watched[1])) use_unit(clause, watched[0]);
}

void Implications::remove(ClauseRef clause) {
  is_present_[clause] = 0;
  is_stale_ |= conflict_ != ClauseRef::None || std::ranges::any_of(map_[clause], [&](Lit literal) {
                 return is_true_[literal] != 0 && assignments_[literal.var()].reason == clause;
               });
}

bool Implications::rewatch(ClauseRef clause, Lit falsified) {
  std::array<Lit, 2>& watched = watched_[clause];
  if (watched[0] == falsified) std::swap(watched[0], watched[1]);
  if (is_true_[watched[0]] != 0) return false;
  const Literals literals = map_[clause];
  const auto found = std::ranges::find_if(
      literals, [&](Lit literal) { return literal != watched[0] && !is_false(literal); });
  if (found == literals.end()) return false;
  watched[1] = *found;
  watches_[*found].push_back({clause, watched[0]});
  return true;
}

ClauseRef Implications::propagate() {
  ClauseRef conflict = ClauseRef::None;
  while (conflict == ClauseRef::None && propagated_ < trail_.size()) {
    const Lit falsified = ~trail_[propagated_++];
    std::erase_if(watches_[falsified], [&](const Watch& watch) {
      if (!is_present(watch.clause)) return true;
      if (conflict != ClauseRef::None || is_true_[watch.shortcut] != 0) return false;
      if (rewatch(watch.clause, falsified)) return true;
      const Lit other = watched_[watch.clause][0];
      if (is_false(other)) {
        conflict = watch.clause;
      } else if (is_true_[other] == 0) {
        assign(other, watch.clause);
      }
      return false;
    });
  }
  return conflict;
}

void Implications::settle() {
  if (std::exchange(is_stale_, false)) {
    backtrack(0);
    conflict_ = ClauseRef::None;
    std::erase_if(short_clauses_, [&](ClauseRef clause) { return !is_present(clause); });
    for (const ClauseRef clause : short_clauses_)
      use_unit(clause, map_[clause].empty() ? Lit() : map_[clause].front());
  }
  if (conflict_ == ClauseRef::None) conflict_ = propagate();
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
  std::ranges::sort(seen_, {}, [&](Var var) { return assignments_[var].position; });
  for (const Var var : seen_) {
    hints.push_back(assignments_[var].reason);
    is_seen_[var] = 0;
  }
  seen_.clear();
  hints.push_back(conflict);
}

bool Implications::implies(Literals clause, std::vector<ClauseRef>& hints) {
  settle();
  const std::size_t settled = trail_.size();
  ClauseRef conflict = conflict_;
  bool is_tautology = false;
  for (const Lit literal : clause) {
    if (conflict != ClauseRef::None || is_tautology) break;
    if (is_true_[literal] != 0) {
      conflict = assignments_[literal.var()].reason;
      is_tautology = conflict == ClauseRef::None;
    } else if (!is_false(literal)) {
      assign(~literal, ClauseRef::None);
    }
  }
  if (conflict == ClauseRef::None && !is_tautology) conflict = propagate();
  if (conflict != ClauseRef::None) explain(conflict, hints);
  backtrack(settled);
  return conflict != ClauseRef::None || is_tautology;
}

}  // namespace qwitness
