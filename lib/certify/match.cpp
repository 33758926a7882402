#include "certify/match.hpp"

#include <optional>
#include <vector>

#include "circuit/simulation.hpp"
#include "core/error.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

void Match::add_move(Lit move) {
  const Var var = move.var();
  if (formula_.prefix.player(var) == winner_)
    throw InputError("{} is the winner's variable, and only the {} ones take a move",
                     formula_.names.name(var), adjective(opponent_of(winner_)));
  if (moves_[var] == ~move) throw InputError("{} gets both values", formula_.names.name(var));
  moves_[var] = move;
}

std::optional<Var> Match::first_without_move(const Block& block) const {
  if (block.player == winner_) return std::nullopt;
  for (const Var var : block.variables) {
    if (!moves_[var].exists()) return var;
  }
  return std::nullopt;
}

VarMap<Lit> Match::values() const {
  std::vector<bool> inputs;
  for (const Var var : formula_.prefix.variables()) {
    if (formula_.prefix.player(var) != winner_) inputs.push_back(moves_[var] == Lit(var));
  }
  const std::vector<bool> outputs = simulate(certificate_, inputs);
  auto input = inputs.cbegin();
  auto output = outputs.cbegin();
  VarMap<Lit> values;
  for (const Var var : formula_.prefix.variables())
    values.push_back(Lit(var, !*(formula_.prefix.player(var) == winner_ ? output : input)++));
  return values;
}

}  // namespace qwitness
