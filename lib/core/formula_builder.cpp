#include "core/formula_builder.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <stdexcept>
#include <utility>

#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/number_index.hpp"
#include "core/prefix.hpp"

namespace qwitness {

bool FormulaBuilder::quantify(Player player, std::uint32_t number) {
  // Only free variables make a late call harmful: their provisional numbers follow the quantified ones.
  if (!free_.empty()) throw std::logic_error("the prefix must precede the clauses");
  if (positions_.find(number) != NumberIndex::missing) return false;
  positions_.insert(number, static_cast<std::uint32_t>(quantified_.size()));
  quantified_.emplace_back(player, number);
  limits::require(quantified_.size(), limits::count, "variables");
  in_clause_.resize(2 * quantified_.size());
  return true;
}

std::uint32_t FormulaBuilder::add_free_variable(std::uint32_t number) {
  const auto position = static_cast<std::uint32_t>(quantified_.size() + free_.size());
  limits::require(position + 1, limits::count, "variables");
  positions_.insert(number, position);
  free_.push_back(number);
  in_clause_.resize(in_clause_.size() + 2);
  return position;
}

void FormulaBuilder::add_clause(std::span<const std::int32_t> clause) {
  bool tautology = false;
  const auto stamp = static_cast<std::uint32_t>(formula_.clauses_in_file() + 1);
  for (const std::int32_t signed_number : clause) {
    const auto number = static_cast<std::uint32_t>(std::abs(signed_number));
    const std::uint32_t known = positions_.find(number);
    const Lit literal(Var{known != NumberIndex::missing ? known : add_free_variable(number)},
                      signed_number < 0);
    tautology |= in_clause_[~literal] == stamp;
    if (std::exchange(in_clause_[literal], stamp) != stamp) formula_.matrix.push(literal);
  }
  if (tautology) {
    formula_.matrix.abandon();
    formula_.tautologies.push_back(formula_.clauses_in_file());
  } else {
    formula_.matrix.close();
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
  // The free variables were numbered after the quantified ones, but stand before them in the prefix.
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
