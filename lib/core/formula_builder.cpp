#include "core/formula_builder.hpp"

#include <cstdlib>
#include <utility>

#include "core/limits.hpp"

namespace qwitness {

bool FormulaBuilder::quantify(Player player, std::uint32_t number) {
  if (!free_.empty()) throw std::logic_error("the prefix must precede the clauses");
  if (positions_.find(number) != NumberIndex::missing) return false;
  positions_.insert(number, static_cast<std::uint32_t>(quantified_.size()));
  quantified_.emplace_back(player, number);
  limits::require(quantified_.size(), limits::count, "variables");
  in_clause_.resize(2 * quantified_.size());
  return true;
}

std::uint32_t FormulaBuilder::position_of(std::uint32_t number) {
  std::uint32_t position = positions_.find(number);
  if (position != NumberIndex::missing) return position;
  position = static_cast<std::uint32_t>(quantified_.size() + free_.size());
  limits::require(position + 1, limits::count, "variables");
  positions_.insert(number, position);
  free_.push_back(number);
  in_clause_.resize(in_clause_.size() + 2);
  return position;
}

void FormulaBuilder::add_clause(std::span<const std::int32_t> clause) {
  bool tautology = false;
  clause_.clear();
  for (const std::int32_t number : clause) {
    const Lit literal(Var{position_of(static_cast<std::uint32_t>(std::abs(number)))}, number < 0);
    tautology |= in_clause_[~literal] != 0;
    if (std::exchange(in_clause_[literal], 1) == 0) clause_.push_back(literal);
  }
  for (const Lit literal : clause_) in_clause_[literal] = 0;
  if (tautology) {
    formula_.tautologies.push_back(formula_.clauses_in_file());
  } else {
    formula_.matrix.add(clause_);
  }
  limits::require(formula_.clauses_in_file(), limits::count, "clauses");
}

Formula FormulaBuilder::finish(std::uint64_t declared_variables) && {
  const auto bind = [&](Player player, std::uint32_t number) {
    formula_.prefix.append(player);
    formula_.names.append(number);
  };
  for (const std::uint32_t number : free_) bind(Player::Exists, number);
  for (const auto& [player, number] : quantified_) bind(player, number);
  if (!free_.empty()) {
    for (Lit& literal : formula_.matrix.items()) {
      const std::size_t position = (index(literal.var()) + free_.size()) % formula_.prefix.size();
      literal = Lit(var_at(position), literal.negative());
    }
  }
  formula_.declared_variables = std::max(declared_variables, formula_.names.largest_number());
  return std::move(formula_);
}

}  // namespace qwitness
