#include "engines/cegar/interpolator.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "engines/cegar/course.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {
namespace {

/// In place of a reason, for a literal of the clause being derived.
constexpr std::uint32_t assumed_false = UINT32_MAX;

}  // namespace

Interpolator::Interpolator(Board& board, Level level, const LevelRecord& record, Argument& argument)
    : board_(board),
      graph_(board.graph()),
      level_(level),
      record_(record),
      solver_(*record.solver),
      argument_(argument),
      played_(record.copies.size() + 1),
      is_false_(2 * solver_.variable_count()),
      reasons_(solver_.variable_count()) {
  played_.front() = always_true;
}

Signal Interpolator::is_played(CopyIndex copy) {
  const auto position = static_cast<std::size_t>(copy);
  if (played_[position]) return *played_[position];
  const std::vector<bool>& move = record_.copies[position - 1];
  std::vector<Signal> literals;
  for (std::size_t i = 0; i < move.size(); ++i)
    literals.push_back(board_.variables(level_ + 1)[i] ^ !move[i]);
  return played_[position].emplace(graph_.all(literals));
}

std::vector<Signal> Interpolator::signals_in(Literals clause, CopyIndex copy) {
  std::vector<Signal> signals;
  for (const Lit literal : clause) {
    if (copy_of(literal) == CopyIndex::None || copy_of(literal) == copy)
      signals.push_back(solver_.signal(literal));
  }
  if (copy != CopyIndex::None) signals.push_back(~is_played(copy));
  return signals;
}

void Interpolator::give(Literals clause, Hint lemma, CopyIndex copy) {
  bool is_local = false;
  for (const Lit literal : clause) {
    is_local |= copy != CopyIndex::None && copy_of(literal) == copy;
    if (copy_of(literal) == CopyIndex::None || copy_of(literal) == copy) clauses_.push(literal);
  }
  clauses_.close();
  guards_.close();
  if (copy != CopyIndex::None && !is_local) {
    const std::vector<Signal> shared = signals_in(clause, CopyIndex::None);
    std::vector<Signal> negated;
    negated.reserve(shared.size());
    for (const Signal signal : shared) negated.push_back(~signal);
    const Signal condition = graph_.all(negated);
    const bool is_gate = negated.size() > 1;
    const Hint entry = enter(condition, copy, {is_gate ? argument_.spread(condition) : Hint(), lemma});
    lemma = is_gate ? argument_.prove(shared, std::array{entry, argument_.gather(condition)}) : entry;
  }
  steps_.push_back({lemma, is_local ? copy : CopyIndex::None});
}

Hint Interpolator::enter(Signal condition, CopyIndex copy, Hints hints) {
  if (const auto known = entered_.find(index(condition)); known != entered_.end()) return known->second;
  const std::vector<bool>& move = record_.copies[static_cast<std::size_t>(copy) - 1];
  Hints all;
  argument_.open_entry(level_ + 1, condition);
  for (std::size_t i = 0; i < move.size(); ++i)
    all.push_back(argument_.move(board_.variables(level_ + 1)[i], always_false ^ move[i]));
  all.push_back(argument_.gather(is_played(copy)));
  all.insert(all.end(), hints.begin(), hints.end());
  return entered_[index(condition)] = argument_.close_entry(all);
}

void Interpolator::derive(Literals clause, std::span<const std::uint32_t> hints) {
  CopyIndex copy = CopyIndex::None;
  shared_hints_.clear();
  for (const std::uint32_t hint : hints) {
    const CopyIndex own = steps_[hint].copy;
    if (!guards_[hint].empty() || (own != CopyIndex::None && copy != CopyIndex::None && own != copy))
      return derive_across_copies(clause, hints);
    copy = std::max(copy, own);
    shared_hints_.push_back(steps_[hint].lemma);
  }
  give(clause, argument_.prove(signals_in(clause, copy), shared_hints_), copy);
}

void Interpolator::falsify(Lit literal, std::uint32_t reason) {
  is_false_[literal] = 1;
  reasons_[literal.var()] = reason;
  falsified_.push_back(literal);
}

/// Each hint propagates a shared literal or a guard. Its other guards are false, since with them a copy would
/// imply its part of the clause.
void Interpolator::derive_across_copies(Literals clause, std::span<const std::uint32_t> hints) {
  shared_hints_.clear();
  is_visited_.resize(steps_.size());
  for (const Lit literal : clause) falsify(literal, assumed_false);
  for (const std::uint32_t hint : hints) {
    const auto unit = std::ranges::find_if(clauses_[hint], [&](Lit literal) { return !is_false(literal); });
    const bool is_conflict = unit == clauses_[hint].end();
    const CopyIndex copy_of_unit = is_conflict ? CopyIndex::None : copy_of(*unit);
    for (const Guard& guard : guards_[hint]) {
      if (guard.copy != copy_of_unit) close_case(hint, guard.copy, clause);
    }
    if (steps_[hint].copy == CopyIndex::None) {
      shared_hints_.push_back(steps_[hint].lemma);
    } else if (copy_of_unit == CopyIndex::None) {
      close_case(hint, steps_[hint].copy, clause);
    }
    if (is_conflict) break;
    falsify(~*unit, hint);
  }
  for (; !falsified_.empty(); falsified_.pop_back()) is_false_[falsified_.back()] = 0;
  conclude_across_copies(clause);
}

/// The step's literals of this copy are all false. Collects the shared signals that this rests on.
void Interpolator::close_case(std::uint32_t step, CopyIndex copy, Literals clause) {
  std::vector<Signal> needs;
  Hints hints{Hint()};
  bool rests_on_clause = false;
  std::vector<std::uint32_t> visited{step};
  std::vector<std::pair<std::uint32_t, std::size_t>> path{{step, 0}};
  while (!path.empty()) {
    const auto [current, next] = path.back();
    const bool has_guards = !guards_[current].empty();
    if (next == clauses_[current].size()) {
      const auto guard = std::ranges::lower_bound(guards_[current], copy, {}, &Guard::copy);
      if (has_guards) needs.push_back(guard->signal);
      hints.push_back(has_guards ? guard->lemma : steps_[current].lemma);
      path.pop_back();
      continue;
    }
    const Lit literal = clauses_[current][path.back().second++];
    if (copy_of(literal) == CopyIndex::None && !has_guards) needs.push_back(~solver_.signal(literal));
    if (copy_of(literal) != copy || !is_false(literal)) continue;
    const std::uint32_t reason = reasons_[literal.var()];
    rests_on_clause |= reason == assumed_false;
    if (reason == assumed_false || std::exchange(is_visited_[reason], 1) != 0) continue;
    visited.push_back(reason);
    path.emplace_back(reason, 0);
  }
  for (const std::uint32_t one : visited) is_visited_[one] = 0;

  const Signal condition = graph_.all(needs);
  if (needs.size() > 1) hints.front() = argument_.spread(condition);
  if (rests_on_clause) {
    std::vector<Signal> lemma{~is_played(copy), ~condition};
    for (const Lit literal : clause) {
      if (copy_of(literal) == copy) lemma.push_back(solver_.signal(literal));
    }
    cases_[copy].negated.push_back(~condition);
    cases_[copy].lemmas.push_back(argument_.prove(lemma, hints));
  } else {
    shared_hints_.push_back(enter(condition, copy, std::move(hints)));
  }
  if (needs.size() > 1) shared_hints_.push_back(argument_.gather(condition));
}

void Interpolator::conclude_across_copies(Literals clause) {
  std::vector<Signal> shared = signals_in(clause, CopyIndex::None);
  std::vector<Guard> guards;
  Hints hints;
  for (auto& [copy, cases] : cases_) {
    const Signal guard = ~graph_.all(cases.negated);
    std::vector<Signal> local{~is_played(copy), ~guard};
    for (const Lit literal : clause) {
      if (copy_of(literal) == copy) local.push_back(solver_.signal(literal));
    }
    if (cases.negated.size() > 1) {
      hints.push_back(argument_.spread(guard));
      cases.lemmas.push_back(argument_.gather(guard));
    }
    guards.push_back(
        {copy, guard,
         cases.lemmas.size() == 1 ? cases.lemmas.front() : argument_.prove(local, cases.lemmas)});
    shared.push_back(guard);
  }
  hints.insert(hints.end(), shared_hints_.begin(), shared_hints_.end());
  const Hint lemma = argument_.prove(shared, hints);
  if (guards.empty()) {
    give(clause, lemma, CopyIndex::None);
  } else if (guards.size() == 1) {
    give(clause, argument_.prove(signals_in(clause, guards[0].copy), std::array{lemma, guards[0].lemma}),
         guards[0].copy);
  } else {
    for (const Lit literal : clause) {
      if (copy_of(literal) == CopyIndex::None || cases_.contains(copy_of(literal))) clauses_.push(literal);
    }
    clauses_.close();
    guards_.add(guards);
    steps_.push_back({lemma, CopyIndex::None});
  }
  cases_.clear();
}

}  // namespace qwitness
