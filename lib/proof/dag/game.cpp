#include "proof/dag/game.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

Game::Game(const Formula& formula, Player winner, std::vector<Gate> definitions)
    : formula_(&formula), winner_(winner), definitions_(std::move(definitions)) {
  const Prefix& prefix = formula.prefix;
  for (const Var var : prefix.variables()) {
    ranks_.push_back(2 * (2 * prefix.block_of(var) + 1) + (prefix.player(var) == winner ? 1 : 0));
  }
  // The encoding variables form one more block, behind the prefix.
  ranks_.resize(index(first_fresh()), 2 * (2 * static_cast<std::uint32_t>(prefix.blocks().size()) + 1));
  limits::require(size() + definitions_.size(), limits::count, "variables, clauses and definitions");

  VarMap<std::uint8_t> defined_later(prefix.size());
  for (const Gate& definition : definitions_) {
    if (prefix.contains(definition.output.var())) defined_later[definition.output.var()] = 1;
  }
  for (const Gate& definition : definitions_) {
    place(definition, defined_later);
    if (prefix.contains(definition.output.var())) defined_later[definition.output.var()] = 0;
  }
}

void Game::place(const Gate& definition, const VarMap<std::uint8_t>& defined_later) {
  const Prefix& prefix = formula_->prefix;
  const Var var = definition.output.var();
  const bool fresh = index(var) == size();
  if (!fresh && (!prefix.contains(var) || !is_winners(var))) {
    throw Rejection({Rule::Definition},
                    "variable {} cannot be defined: it must be the next fresh one, or {} and not yet defined",
                    name(var), adjective(winner_));
  }
  std::uint32_t behind_inputs = 0;
  std::vector<Var> inputs;
  for (const Lit literal : definition.inputs) {
    const Var input = literal.var();
    const bool known =
        prefix.contains(input) ? defined_later[input] == 0 : input >= first_fresh() && index(input) < size();
    if (!known)
      throw Rejection({Rule::Definition}, "the definition of {} reads {}, which has no value yet", name(var),
                      name(input));
    if (!fresh && depth(input) > depth(var) + 1) {
      throw Rejection({Rule::Definition}, "the definition of {} reads {}, which is right of it", name(var),
                      name(input));
    }
    // Rounded up to an even depth: behind the block of an input, or beside an input that is defined itself.
    behind_inputs = std::max(behind_inputs, depth(input) + depth(input) % 2);
    inputs.push_back(input);
  }
  std::sort(inputs.begin(), inputs.end());
  if (std::adjacent_find(inputs.begin(), inputs.end()) != inputs.end()) {
    throw Rejection({Rule::Definition}, "the definition of {} reads a variable twice", name(var));
  }
  if (fresh) ranks_.emplace_back();
  ranks_[var] = 2 * behind_inputs;
}

std::uint64_t first_fresh_number(const Formula& formula) {
  return formula.declared_variables + formula.clauses_in_file() + 1;
}

std::uint64_t Game::number(Var var) const {
  if (index(var) < formula_->names.size()) return formula_->names.number(var);
  if (var >= first_fresh()) return first_fresh_number(*formula_) + index(var) - index(first_fresh());
  // A selector is numbered by the place of its clause in the file, where the tautologies that were dropped
  // count too. The i-th of those has dropped[i] - i clauses of the matrix before it.
  const std::size_t clause = index(var) - formula_->prefix.size();
  const std::vector<std::size_t>& dropped = formula_->tautologies;
  const auto before = std::partition_point(dropped.begin(), dropped.end(), [&](const std::size_t& position) {
    return position - static_cast<std::size_t>(&position - dropped.data()) <= clause;
  });
  return formula_->declared_variables + clause + static_cast<std::size_t>(before - dropped.begin()) + 1;
}

std::string Game::name(Var var) const {
  return index(var) < formula_->names.size() ? formula_->names.name(var) : std::to_string(number(var));
}

std::string Game::stated_name(Lit literal) const {
  return (literal.negative() != proves_truth() ? "-" : "") + name(literal.var());
}

}  // namespace qwitness
