#include "witness/strategy.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

Strategy::Strategy(const Formula& formula, Player winner)
    : formula(&formula),
      winner(winner),
      aig(goal_variables(formula, winner)),
      signals(formula.prefix.size()) {
  for (const Var var : formula.prefix.variables()) {
    if (!has_function(var)) signals[var] = input_of(Lit(var));
  }
}

std::vector<Var> Strategy::winner_variables() const {
  std::vector<Var> variables;
  for (const Var var : formula->prefix.variables()) {
    if (has_function(var)) variables.push_back(var);
  }
  return variables;
}

std::vector<Signal> Strategy::functions() const {
  std::vector<Signal> functions;
  for (const Var var : winner_variables()) functions.push_back(signals[var]);
  return functions;
}

CircuitSize size_of(const Strategy& strategy) {
  const NodeMap<std::uint8_t> is_read = strategy.aig.cone(strategy.functions());
  const NodeMap<std::uint32_t> depths = strategy.aig.depths();
  CircuitSize size;
  for (const Node gate : strategy.aig.gates()) {
    if (is_read[gate] != 0) size = {size.gates + 1, std::max(size.depth, depths[gate])};
  }
  return size;
}

Strategy without_helper_gates(const Strategy& strategy) {
  Strategy result(*strategy.formula, strategy.winner);
  const NodeMap<std::uint8_t> is_read = strategy.aig.cone(strategy.functions());
  NodeMap<Signal> copies(strategy.aig.node_count());
  const auto copy_of = [&](Signal signal) {
    return strategy.aig.is_gate(signal.node()) ? copies[signal.node()] ^ signal.negative() : signal;
  };
  for (const Node gate : strategy.aig.gates()) {
    const auto [left, right] = strategy.aig.operands(gate);
    if (is_read[gate] != 0) copies[gate] = result.aig.create_and(copy_of(left), copy_of(right));
  }
  for (const Var var : strategy.winner_variables()) result.signals[var] = copy_of(strategy.signals[var]);
  return result;
}

}  // namespace qwitness
