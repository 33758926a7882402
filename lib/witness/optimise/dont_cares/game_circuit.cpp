#include "witness/optimise/dont_cares/game_circuit.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "validate/cadical/miter.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

Signal conjunction_of(const FlatLists<Signal>& clauses, Aig& aig) {
  std::vector<Signal> conjuncts;
  std::vector<Signal> negated;
  for (std::size_t k = 0; k < clauses.size(); ++k) {
    negated.clear();
    for (const Signal signal : clauses[k]) negated.push_back(~signal);
    conjuncts.push_back(~AndTree(aig, negated).root());
  }
  return AndTree(aig, conjuncts).root();
}

}  // namespace

GameCircuit::GameCircuit(const Strategy& strategy) : aig(0) {
  // The miter of a strategy without any function is the formula alone, over an input for each variable.
  const Formula& formula = *strategy.formula;
  Miter matrix(formula,
               LegalStrategy(formula, Netlist(), {strategy.winner, PinReading::Basis::Symbols, {}, {}}));
  const Signal premises = conjunction_of(matrix.premises, matrix.aig);
  const Signal targets = conjunction_of(matrix.targets, matrix.aig);

  aig = Aig(matrix.aig.input_count());
  NodeMap<Signal> copies(strategy.aig.node_count());
  const auto copy_of = [&](Signal signal) { return copies[signal.node()] ^ signal.negative(); };
  const auto copy_gate = [&](const Aig& source, Node gate) {
    copies[gate] = aig.create_placeholder();
    aig.fill_placeholder(copies[gate].node(),
                         {copy_of(source.operands(gate).left), copy_of(source.operands(gate).right)});
  };
  for (const Var var : formula.prefix.variables()) copies[input_of(Lit(var)).node()] = input_of(Lit(var));
  const NodeMap<std::uint8_t> is_read = strategy.aig.cone(strategy.functions());
  const NodeMap<std::uint32_t> depths = strategy.aig.depths();
  std::vector<Node> gates;
  for (const Node gate : strategy.aig.gates()) {
    if (is_read[gate] != 0) gates.push_back(gate);
  }
  std::ranges::stable_sort(gates, {}, [&](Node gate) { return depths[gate]; });
  for (const Node gate : gates) copy_gate(strategy.aig, gate);
  for (const Var var : formula.prefix.variables()) signals.push_back(copy_of(strategy.signals[var]));

  first_formula_gate = static_cast<Node>(aig.node_count());
  copies.assign(matrix.aig.node_count(), always_false);
  for (std::size_t i = 0; i < aig.input_count(); ++i)
    copies[Aig::input(i).node()] = i < signals.size() ? signals[var_at(i)] : Aig::input(i);
  for (const Node gate : matrix.aig.gates()) copy_gate(matrix.aig, gate);
  // Where there are premises but no relation, the only target is the empty clause.
  const bool has_targets = targets != always_false;
  counts = has_targets ? copy_of(premises) : always_true;
  wins = has_targets ? copy_of(targets) : ~copy_of(premises);
}

}  // namespace qwitness
