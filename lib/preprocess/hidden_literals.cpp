#include "preprocess/hidden_literals.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

bool HiddenLiteralAddition::try_pivot(Lit pivot) {
  // The more partners, the more work, and the less likely that all of them clash or share a literal.
  constexpr std::uint32_t most_partners = 64;
  if (database_.is_universal(pivot) || database_.count(~pivot) > most_partners) return false;
  const std::uint32_t depth = database_.depth(pivot);
  const auto is_outer = [&](Lit literal) { return literal != ~pivot && database_.depth(literal) <= depth; };
  bool is_blocked = true;
  clashes_.clear();
  covered_.clear();
  // Work is charged in ticks, each about a memory access. The charges here are estimates, which only ration
  // the work: 2 to reach a partner, and a fraction for each literal read and each pair of literals compared.
  for (const Database::Occurrence& partner : database_.occurrences(~pivot)) {
    const Literals literals = database_[partner.clause];
    database_.spend(2 + literals.size() / 2);
    const auto clash = std::ranges::find_if(
        literals, [&](Lit literal) { return propagation_.is_true(literal) && is_outer(literal); });
    if (clash != literals.end()) {
      clashes_.push_back(~*clash);
      continue;
    }
    if (!database_.may_use(Technique::CoveredLiterals)) return false;
    if (std::exchange(is_blocked, false)) {
      std::ranges::copy_if(literals, std::back_inserter(covered_),
                           [&](Lit literal) { return !propagation_.is_false(literal) && is_outer(literal); });
    } else {
      database_.spend(covered_.size() * literals.size() / 8);
      std::erase_if(covered_,
                    [&](Lit literal) { return std::ranges::find(literals, literal) == literals.end(); });
    }
    if (covered_.empty()) return false;
  }
  pivot_uses_.push_back({pivot, clashes_});
  for (const Lit literal : covered_) {
    propagation_.assign(~literal);
    covered_by_[literal.var()] = pivot_uses_.size() - 1;
    pivots_.push_back(literal);
  }
  return is_blocked;
}

void HiddenLiteralAddition::mark_needed(ClauseRef conflict) {
  const auto need_all = [&](Literals literals) {
    for (const Lit literal : literals) needed_.mark(literal);
  };
  const auto need_pivot = [&](const PivotUse& use) {
    needed_.mark(use.pivot);
    need_all(use.clashes);
  };
  needed_.reset(database_.map());
  if (conflict == ClauseRef::None) {
    need_pivot(pivot_uses_.back());
  } else {
    need_all(database_[conflict]);
  }
  for (std::size_t i = propagation_.trail().size(); i-- > 0;) {
    const Lit literal = ~propagation_.trail()[i];
    if (!needed_[literal]) continue;
    if (propagation_.reason(literal) != ClauseRef::None) {
      need_all(database_[propagation_.reason(literal)]);
    } else if (covered_by_[literal.var()] != not_covered) {
      need_pivot(pivot_uses_[covered_by_[literal.var()]]);
    }
  }
}

void HiddenLiteralAddition::drop_widened(ClauseRef clause, ClauseRef conflict) {
  mark_needed(conflict);
  std::vector<Lit> added;
  for (const Lit assigned : propagation_.trail().subspan(database_[clause].size())) {
    if (needed_[~assigned]) added.push_back(~assigned);
  }
  const auto is_covered = [&](Lit literal) { return propagation_.reason(literal) == ClauseRef::None; };
  const Technique technique = added.empty()                            ? Technique::BlockedClauses
                              : std::ranges::any_of(added, is_covered) ? Technique::CoveredLiterals
                                                                       : Technique::HiddenLiterals;
  if (!database_.may_use(technique)) return;
  database_.note(technique);
  Map& map = database_.map();
  std::vector<Lit> literals(database_[clause].begin(), database_[clause].end());
  ClauseRef current = clause;
  // The widened clauses exist only in the map, and never enter the database.
  const auto drop = [&](const MapStep& step, ClauseRefs hints) {
    step.clause == clause ? database_.drop(step, hints) : map.drop(step, hints);
  };
  const auto widen = [&] { return map.add({MapRule::AddImplied}, literals, std::array{current}); };
  // One pair of steps adds a whole run of hidden literals, whose reasons are in `hints_`.
  const auto add_hidden_literals = [&] {
    if (hints_.empty()) return;
    // The widened clause is implied by `current`. And `current` is RUP without itself: the reasons falsify
    // the hidden literals, and with them the widened clause.
    hints_.push_back(widen());
    drop({MapRule::DropImplied, current}, hints_);
    current = hints_.back();
    hints_.clear();
  };
  hints_.clear();
  for (const Lit literal : added) {
    const ClauseRef reason = propagation_.reason(literal);
    if (reason == ClauseRef::None) add_hidden_literals();
    literals.push_back(literal);
    if (reason != ClauseRef::None) {
      hints_.push_back(reason);
      continue;
    }
    // The map records covered literal addition as the removal of a blocked clause: `current` gives way to
    // `other`, which is (current, cover). Where only the cover satisfies that, the pivot can be made true,
    // since each partner clashes or has the cover.
    MapStep step =
        database_.blocked_step(MapRule::DropBlocked, current, pivot_uses_[covered_by_[literal.var()]].pivot);
    step.cover = literal;
    current = step.other = widen();
    drop(step, {});
  }
  if (conflict != ClauseRef::None) {
    // The last run of hidden literals need not be added: its reasons and the conflict show that `current` is
    // RUP.
    hints_.push_back(conflict);
    return drop({MapRule::DropImplied, current}, hints_);
  }
  add_hidden_literals();
  drop(database_.blocked_step(MapRule::DropBlocked, current, pivot_uses_.back().pivot), {});
}

/// The clause is an asymmetric tautology. If the conflict needs only some of its literals, it is strengthened
/// to those, which helps more than to remove it.
void HiddenLiteralAddition::use_conflict(ClauseRef clause, ClauseRef conflict) {
  database_.note(Technique::HiddenLiterals);
  propagation_.analyze(conflict, database_, needed_part_, hints_);
  if (needed_part_.size() < database_[clause].size()) {
    database_.strengthen(clause, needed_part_, hints_);
  } else {
    database_.drop_implied(clause, hints_);
  }
}

void HiddenLiteralAddition::try_clause(ClauseRef clause) {
  // Bounds on the hidden and the covered literals of one clause, so that the budget reaches many clauses.
  constexpr std::uint64_t ticks_per_clause = 400;
  constexpr std::size_t most_covered = 64;
  propagation_.reset();
  pivot_uses_.clear();
  pivots_.assign(database_[clause].begin(), database_[clause].end());
  for (const Lit literal : pivots_) {
    propagation_.assign(~literal);
    covered_by_[literal.var()] = not_covered;
  }
  const std::size_t size = pivots_.size();
  // A tick limit of 0 turns unit propagation off, which leaves only covered literals.
  const std::uint64_t limit =
      database_.may_use(Technique::HiddenLiterals) ? database_.ticks() + ticks_per_clause : 0;
  for (std::size_t next = 0; next < pivots_.size() && pivots_.size() <= size + most_covered; ++next) {
    // The clause is assumed false, so it would be a conflict itself.
    const ClauseRef conflict = propagation_.propagate(limit, /*ignored=*/clause);
    // Once a covered literal is assumed false too, a conflict no longer shows that the clause is implied.
    if (conflict != ClauseRef::None && pivot_uses_.empty()) return use_conflict(clause, conflict);
    if (conflict != ClauseRef::None || try_pivot(pivots_[next])) return drop_widened(clause, conflict);
  }
}

void HiddenLiteralAddition::run() {
  covered_by_.resize(database_.map().variable_count());
  while (!database_.is_out_of_budget()) {
    const ClauseRef clause = cursor_.next(database_);
    if (clause == ClauseRef::None) return;
    if (database_[clause].size() > 1) try_clause(clause);
  }
}

}  // namespace qwitness
