#include "engines/circuit_qbf/board.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

Board::Board(const Formula& formula, std::vector<ClauseDefinition> definitions)
    : formula_(formula),
      definitions_(std::move(definitions)),
      graph_(lay_out_turns()),
      roles_(formula.matrix.size()) {
  for (const Var var : first_variables(goal_variables(formula, Player::Forall)))
    signals_.push_back(input_of(Lit(var)));
  LitMap<std::uint8_t> marks(2 * signals_.size());
  for (const ClauseDefinition& definition : definitions_) define(definition, marks);
  std::vector<Signal> open;
  for (std::size_t k = formula.form == Formula::Form::Circuit ? roles_.size() - 1 : 0; k < roles_.size();
       ++k) {
    if (roles_[k].definition == nullptr) open.push_back(disjunction(k));
  }
  matrix_ = graph_.all_by_level(std::move(open));
}

std::vector<Level> Board::lay_out_turns() {
  VarMap<std::uint8_t> is_move(goal_variables(formula_, Player::Exists));
  for (const Lit literal : formula_.matrix.items()) is_move[literal.var()] = 1;
  for (const ClauseDefinition& definition : definitions_) is_move[definition.head.var()] = 0;
  std::vector<Level> levels(is_move.size());
  for (const Var var : formula_.prefix.variables()) {
    if (is_move[var] == 0) continue;
    const Player player = formula_.prefix.player(var);
    if (turns_.empty() || turns_.back().player != player) turns_.push_back({player, {}});
    turns_.back().variables.push_back(input_of(Lit(var)));
    levels[index(var)] = last_level();
  }
  if (turns_.empty()) turns_.push_back({Player::Exists, {}});
  return levels;
}

std::vector<Signal> Board::negated_signals(std::size_t clause, std::optional<Var> without) const {
  std::vector<Signal> negated;
  for (const Lit literal : formula_.matrix[clause]) {
    if (literal.var() != without) negated.push_back(~signal(literal));
  }
  return negated;
}

void Board::define(const ClauseDefinition& definition, LitMap<std::uint8_t>& marks) {
  const Lit head = definition.head;
  std::vector<Signal> rests;
  for (const std::uint32_t k : definition.allowing) {
    rests.push_back(disjunction(k, head.var()));
    roles_[k] = {&definition, /*is_allowing=*/true};
  }
  signals_[head.var()] = graph_.all_by_level(std::move(rests)) ^ head.negative();

  // Where the rest of a blocked clause is false, each allowing rest is true, and so is the head.
  for (const std::uint32_t k : definition.forcing) {
    for (const Lit literal : formula_.matrix[k]) marks[~literal] = literal == head ? 0 : 1;
    const auto clashes = [&](std::uint32_t other) {
      return std::ranges::any_of(formula_.matrix[other], [&](Lit literal) { return marks[literal] != 0; });
    };
    if (std::ranges::all_of(definition.allowing, clashes)) roles_[k] = {&definition};
    for (const Lit literal : formula_.matrix[k]) marks[~literal] = 0;
  }
}

}  // namespace qwitness
