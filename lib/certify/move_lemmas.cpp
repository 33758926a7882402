#include "certify/move_lemmas.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/encoding.hpp"

namespace qwitness {

MoveLemmas::MoveLemmas(const Formula& formula, Player winner, Literals move, const Cnf& whole,
                       LemmaSink& sink)
    : sink_(sink),
      goal_size_(count_goal_clauses(formula, winner)),
      whole_size_(whole.clauses.size()),
      last_id_(whole_size_),
      unit_of_(2 * whole.variables, ClauseId::None) {
  find_units(move, whole);
  if (has_selectors(formula, winner)) derive_selectors(whole);
  // The rest keeps the whole prefix, but has no selector for a clause that the move satisfies.
  for (const Var var : first_variables(whole.variables)) {
    if (formula.prefix.contains(var) || !is_true(Lit(var))) variables_.push_back(var);
  }
  for (std::size_t position = 0; position < goal_size_; ++position) {
    const bool is_output = formula.form == Formula::Form::Circuit && position + 1 == goal_size_;
    if (is_output) {
      goal_ids_.push_back(ClauseId{position + 1});
    } else if (std::ranges::none_of(whole.clauses[position], [&](Lit literal) { return is_true(literal); })) {
      goal_ids_.push_back(shorten(whole, position));
    }
  }
}

void MoveLemmas::find_units(Literals move, const Cnf& whole) {
  LitMap<std::uint8_t> in_move(unit_of_.size());
  for (const Lit literal : move) in_move[literal] = 1;
  for (std::size_t position = goal_size_; position < whole_size_; ++position) {
    const Literals clause = whole.clauses[position];
    if (clause.size() == 1 && in_move[clause.front()] != 0) unit_of_[clause.front()] = ClauseId{position + 1};
  }
}

/// Each goal clause but the last is (t, -l), which gives t where the move has l.
void MoveLemmas::derive_selectors(const Cnf& whole) {
  for (std::size_t position = 0; position + 1 < goal_size_; ++position) {
    const Literals clause = whole.clauses[position];
    if (!is_true(clause[0]) && is_true(~clause[1])) unit_of_[clause[0]] = shorten(whole, position);
  }
}

ClauseId MoveLemmas::shorten(const Cnf& whole, std::size_t position) {
  lemma_.clear();
  ids_.clear();
  for (const Lit literal : whole.clauses[position]) {
    if (is_true(~literal)) {
      ids_.push_back(unit_of_[~literal]);
    } else {
      lemma_.push_back(literal);
    }
  }
  if (ids_.empty()) return ClauseId{position + 1};
  ids_.push_back(ClauseId{position + 1});
  sink_.add(ClauseId{++last_id_}, lemma_, ids_);
  return ClauseId{last_id_};
}

/// The rest has its goal clauses, then the same clauses for the circuit as the whole, then its lemmas.
ClauseId MoveLemmas::renumbered(ClauseId in_rest) const {
  if (index(in_rest) <= goal_ids_.size()) return goal_ids_.at(index(in_rest) - 1);
  const std::uint64_t id = index(in_rest) - goal_ids_.size() + goal_size_;
  return ClauseId{id <= whole_size_ ? id : id - whole_size_ + last_id_};
}

void MoveLemmas::renumber(std::span<const ClauseId> ids) {
  ids_.clear();
  for (const ClauseId id : ids) ids_.push_back(renumbered(id));
}

void MoveLemmas::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  lemma_.clear();
  for (const Lit literal : lemma)
    lemma_.emplace_back(variables_.at(index(literal.var())), literal.negative());
  renumber(hints);
  sink_.add(renumbered(id), lemma_, ids_);
}

void MoveLemmas::remove(std::span<const ClauseId> ids) {
  renumber(ids);
  sink_.remove(ids_);
}

}  // namespace qwitness
