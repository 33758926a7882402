#include "validate/cadical/miter.hpp"

#include <cstddef>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/structure.hpp"

namespace qwitness {
namespace {

/// The clauses of the matrix, with these signals for the variables of the prefix and with its gates built on
/// them.
FlatLists<Signal> matrix_over(VarMap<Signal> signals, const Formula& formula, Aig& aig) {
  const auto signal_of = [&](Lit literal) { return signals[literal.var()] ^ literal.negative(); };
  for (const Gate& gate : formula.gates) {
    Signal value = always_true;
    if (gate.kind == Gate::Kind::And) {
      for (const Lit input : gate.inputs) value = aig.create_and(value, signal_of(input));
    } else {
      value = aig.create_xor_or_ite(gate, signal_of);
    }
    signals.push_back(value ^ gate.output.negative());
  }
  FlatLists<Signal> clauses;
  const std::size_t first = formula.form == Formula::Form::Circuit ? formula.matrix.size() - 1 : 0;
  for (std::size_t k = first; k < formula.matrix.size(); ++k) {
    for (const Lit literal : formula.matrix[k]) clauses.push(signal_of(literal));
    clauses.close();
  }
  return clauses;
}

}  // namespace

std::vector<LegalStrategy::Output> copy_functions(const LegalStrategy& strategy, Aig& aig) {
  const std::size_t first_gate = 1 + strategy.inputs().size();
  NodeMap<std::optional<Signal>> copies{always_false};
  for (const Var var : strategy.inputs()) copies.emplace_back(Aig::input(index(var)));
  copies.resize(first_gate + strategy.gates().size());
  const auto copy_of = [&](Signal signal) { return copies[signal.node()].value() ^ signal.negative(); };
  // The gates of a file may stand in any order, but the structure check has found no cycle.
  std::vector<Node> path;
  std::vector<LegalStrategy::Output> outputs;
  for (const auto& [var, function] : strategy.outputs()) {
    if (!copies[function.node()]) path.push_back(function.node());
    while (!path.empty()) {
      const auto [left, right] = strategy.gates()[index(path.back()) - first_gate];
      if (!copies[left.node()] || !copies[right.node()]) {
        path.push_back(copies[left.node()] ? right.node() : left.node());
        continue;
      }
      copies[path.back()] = aig.create_and(copy_of(left), copy_of(right));
      path.pop_back();
    }
    outputs.push_back({var, copy_of(function)});
  }
  return outputs;
}

Miter::Miter(const Formula& formula, const LegalStrategy& strategy)
    : aig((formula.is_relation ? 2 : 1) * formula.prefix.size()) {
  const Prefix& prefix = formula.prefix;
  for (const Var var : prefix.variables()) played.push_back(Aig::input(index(var)));
  for (const auto& [var, function] : copy_functions(strategy, aig)) played[var] = function;
  // A list of cubes is kept negated, so its player wins by making it false too.
  if (strategy.winner() == Player::Forall || formula.form == Formula::Form::Dnf) {
    premises = matrix_over(played, formula, aig);
    targets.close();
    return;
  }
  targets = matrix_over(played, formula, aig);
  if (!formula.is_relation) return;
  for (const Var var : prefix.variables())
    solution.push_back(Aig::input(index(var) + (prefix.player(var) == Player::Exists ? prefix.size() : 0)));
  premises = matrix_over(solution, formula, aig);
}

}  // namespace qwitness
