#include "engines/circuit_qbf/circuit_qbf.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"

namespace qwitness {

CircuitQbf::CircuitQbf(const Formula& formula, std::vector<ClauseDefinition> definitions,
                       std::span<const Var> frozen)
    : formula_(formula),
      definitions_(std::move(definitions)),
      graph_(lay_out_blocks(frozen)),
      roles_(formula.matrix.size()) {
  // With a universal winner, `goal_variables` counts just the variables of the matrix: prefix and gates.
  for (const Var var : first_variables(goal_variables(formula, Player::Forall)))
    signals_.push_back(input_of(Lit(var)));
  LitMap<std::uint8_t> marks(2 * signals_.size());
  for (const ClauseDefinition& definition : definitions_) define(definition, marks);
  // Of a formula that is a circuit already, only the last clause is left: the unit clause of its output.
  std::vector<Signal> conjuncts;
  for (std::size_t k = formula.form == Formula::Form::Circuit ? roles_.size() - 1 : 0; k < roles_.size();
       ++k) {
    if (roles_[k].definition == nullptr) conjuncts.push_back(disjunction(k));
  }
  matrix_ = graph_.create_layered_and(std::move(conjuncts));
}

std::vector<QuantifierLevel> CircuitQbf::lay_out_blocks(std::span<const Var> frozen) {
  // The graph has an input for each variable that a witness's lemmas may speak of. An existential winner has
  // the most of those, since its opponent's goal needs encoding variables (core/formula.hpp).
  VarMap<std::uint8_t> is_quantified(goal_variables(formula_, Player::Exists));
  for (const Lit literal : formula_.matrix.items()) is_quantified[literal.var()] = 1;
  for (const ClauseDefinition& definition : definitions_) is_quantified[definition.head.var()] = 0;
  for (const Var var : frozen) is_quantified[var] = 1;
  std::vector<QuantifierLevel> levels(is_quantified.size());
  for (const Var var : formula_.prefix.variables()) {
    if (is_quantified[var] == 0) continue;
    const Player player = formula_.prefix.player(var);
    if (blocks_.empty() || blocks_.back().player != player) blocks_.push_back({player, {}});
    blocks_.back().variables.push_back(input_of(Lit(var)));
    levels[index(var)] = last_level();
  }
  if (blocks_.empty()) blocks_.push_back({Player::Exists, {}});
  return levels;
}

Signal CircuitQbf::disjunction(std::size_t clause, std::optional<Var> without) {
  std::vector<Signal> negated;
  for (const Lit literal : formula_.matrix[clause]) {
    if (literal.var() != without) negated.push_back(~signal(literal));
  }
  return ~graph_.create_layered_and(std::move(negated));
}

void CircuitQbf::define(const ClauseDefinition& definition, LitMap<std::uint8_t>& marks) {
  const Lit head = definition.head;
  std::vector<Signal> rests;
  for (const std::uint32_t k : definition.allowing) {
    rests.push_back(disjunction(k, head.var()));
    roles_[k] = {&definition, /*is_allowing=*/true};
  }
  signals_[head.var()] = graph_.create_layered_and(std::move(rests)) ^ head.negative();

  // A forcing clause that clashes with each allowing one is satisfied too: where its other literals are
  // false, each allowing clause is true without the head's variable, and so the head is true.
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
