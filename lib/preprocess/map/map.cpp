#include "preprocess/map/map.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"

namespace qwitness {

Map::Map(const Formula& formula)
    : formula_(&formula),
      largest_number_(formula.names.largest_number()),
      clauses_(formula.matrix),
      is_live_(formula.matrix.size(), 1) {
  assert(formula.form != Formula::Form::Dnf);
  for (const Block& block : formula.prefix.blocks()) players_.push_back(block.player);
  if (players_.empty() || players_.back() == Player::Forall) players_.push_back(Player::Exists);
  blocks_.reserve(formula.prefix.size());
  for (const Var var : formula.prefix.variables()) blocks_.push_back(formula.prefix.block_of(var));
  blocks_.resize(formula.names.size(), static_cast<std::uint32_t>(players_.size() - 1));
}

std::uint64_t Map::number(Var var) const {
  const Names& names = formula_->names;
  return index(var) < names.size() ? names.number(var) : new_numbers_[index(var) - names.size()];
}

std::string Map::describe(std::size_t step) const {
  if (step >= places_.size()) return formatted("step {}", step + 1);
  return formatted("{}:{}: step {}", file_, places_[step].line, places_[step].step);
}

Var Map::add_variable(std::uint32_t block, std::optional<std::uint64_t> number) {
  assert(players_[block] == Player::Exists);
  limits::require(blocks_.size() + 1, limits::count, "variables");
  new_numbers_.push_back(number.value_or(largest_number_ + 1));
  largest_number_ = std::max(largest_number_, new_numbers_.back());
  blocks_.push_back(block);
  return var_at(blocks_.size() - 1);
}

ClauseRef Map::store(Literals literals) {
  limits::require(clauses_.size() + 1, limits::count, "clauses");
  const ClauseRef clause = next_clause();
  clauses_.add(literals);
  is_live_.push_back(1);
  return clause;
}

void Map::push(const MapStep& step, ClauseRefs hints) {
  steps_.push_back(step);
  hints_.add(hints);
}

ClauseRef Map::add(MapStep step, Literals literals, ClauseRefs hints) {
  assert(adds(step.rule));
  step.clause = store(literals);
  push(step, hints);
  return step.clause;
}

ClauseRef Map::reduce(MapStep step, Literals rest, ClauseRefs cases) {
  assert(reduces(step.rule) && is_live(step.clause));
  is_live_[step.clause] = 0;
  step.other = store(rest);
  push(step, cases);
  return step.other;
}

void Map::drop(const MapStep& step, ClauseRefs hints) {
  assert(drops(step.rule) && is_live(step.clause));
  is_live_[step.clause] = 0;
  push(step, hints);
}

ClauseRef Map::store_instance(ClauseRef clause, Lit move) {
  const bool is_copy = !move.negative();
  instance_.clear();
  for (const Lit literal : (*this)[clause]) {
    if (literal == move) return ClauseRef::None;
    if (literal != ~move)
      instance_.push_back(is_copy ? Lit(copy_of_[literal.var()], literal.negative()) : literal);
  }
  return !is_copy && instance_.size() == (*this)[clause].size() ? clause : store(instance_);
}

const Expansion& Map::expand(Var universal, std::span<const Var> variables, ClauseRefs clauses) {
  while (copy_of_.size() < variable_count()) copy_of_.push_back(var_at(copy_of_.size()));
  Expansion expansion{universal, {}, {}};
  for (const Var var : variables) {
    copy_of_[var] = add_variable(block_of(var));
    expansion.copies.push_back({var, copy_of_[var]});
  }
  for (const ClauseRef clause : clauses) {
    const ClauseRef if_false = store_instance(clause, ~Lit(universal));
    expansion.clauses.push_back({clause, if_false, store_instance(clause, Lit(universal))});
    if (if_false != clause) is_live_[clause] = 0;
  }
  for (const Var var : variables) copy_of_[var] = var;
  push({MapRule::Expand}, {});
  return expansions_.emplace_back(std::move(expansion));
}

bool Map::ends_within_expansion() const {
  for (std::size_t step = steps_.size(); step-- > 0;) {
    const MapRule rule = steps_[step].rule;
    if (rule == MapRule::Expand || rule == MapRule::Close) return rule == MapRule::Expand;
  }
  return false;
}

void Map::rewind(const Mark& mark) {
  for (const MapStep& step : std::span(steps_).subspan(mark.steps)) {
    if (drops(step.rule) || reduces(step.rule)) is_live_[step.clause] = 1;
  }
  for (const Expansion& expansion : std::span(expansions_).subspan(mark.expansions)) {
    for (const Expansion::Instances& instances : expansion.clauses) is_live_[instances.clause] = 1;
  }
  steps_.resize(mark.steps);
  hints_.truncate(mark.steps);
  clauses_.truncate(mark.clauses);
  is_live_.resize(mark.clauses);
  expansions_.resize(mark.expansions);
  blocks_.resize(mark.variables);
  new_numbers_.resize(mark.variables - formula_->names.size());
  largest_number_ = formula_->names.largest_number();
  for (const std::uint64_t number : new_numbers_) largest_number_ = std::max(largest_number_, number);
}

}  // namespace qwitness
