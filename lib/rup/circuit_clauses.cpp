#include "rup/circuit_clauses.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/game.hpp"
#include "rup/lemma_writer.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/or_trees.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {
namespace {

std::size_t count_circuit_clauses(const Netlist& netlist) {
  std::size_t count = 3 * netlist.gates.size();
  for (const Netlist::Pin& output : netlist.outputs) count += output.signal.is_constant() ? 1U : 2U;
  return count;
}

}  // namespace

CircuitClauses::CircuitClauses(const CheckedProof& proof, const DecisionLists& lists, const Layout& layout,
                               LemmaSink& sink)
    : proof_(proof),
      lists_(lists),
      first_gate_(index(proof.game().first_fresh())),
      goal_clauses_(count_goal_clauses(proof.game().formula(), proof.game().winner())),
      writer_(first_gate_ + layout.netlist.gates.size(),
              goal_clauses_ + count_circuit_clauses(layout.netlist), sink),
      node_literals_(layout.nodes.size()),
      translations_(proof.variable_count()),
      gates_(layout.netlist.gates.size()),
      links_(proof.game().formula().prefix.size()) {
  const Prefix& prefix = proof.game().formula().prefix;
  const Strategy& strategy = lists.strategy;
  const Aig& aig = strategy.aig;

  node_literals_.front() = writer_.falsity();
  for (const Var var : prefix.variables()) {
    if (prefix.player(var) != strategy.winner) node_literals_[strategy.signals[var].node()] = Lit(var);
  }
  for (std::size_t position = aig.input_count() + 1; position < aig.node_count(); ++position) {
    const auto node = static_cast<Node>(position);
    const std::size_t gate = index(layout.nodes[node]) - aig.input_count() - 1;
    node_literals_[node] = Lit(var_at(first_gate_ + gate));
    const Lit a = literal(aig.operands(node).left);
    const Lit b = literal(aig.operands(node).right);
    gates_[gate] = {std::max(a, b), std::min(a, b)};
  }

  std::size_t next_clause = goal_clauses_ + 3 * gates_.size() + 1;
  for (const Var var : prefix.variables()) {
    if (prefix.player(var) != strategy.winner) continue;
    links_[var] = {ClauseId{next_clause}, literal(strategy.signals[var])};
    next_clause += strategy.signals[var].is_constant() ? 1U : 2U;
  }
  for (const Var var : first_variables(translations_.size())) {
    translations_[var] = index(var) < first_gate_ ? Lit(var) : literal(strategy.signals[var]);
  }
}

Fact CircuitClauses::link(Lit literal) const {
  const Link& link = links_[literal.var()];
  const bool second = literal.negative() && link.function.var() != writer_.falsity().var();
  return writer_.fact(ClauseId{index(link.id) + (second ? 1 : 0)}, ~literal,
                      link.function ^ literal.negative());
}

Fact CircuitClauses::operand_fact(Lit conjunction, Lit operand) const {
  const Operands* gate = conjunction.negative() ? nullptr : operands(conjunction);
  if (gate == nullptr || (gate->larger != operand && gate->smaller != operand)) return writer_.no_fact();
  return writer_.fact(gate_clause(conjunction, gate->larger == operand ? 0 : 1), ~conjunction, operand);
}

void CircuitClauses::offer_gate(Lit literal) {
  const Operands* gate = operands(literal);
  if (gate == nullptr) return;
  const Lit out(literal.var());
  if (!writer_.is_true(~out)) {
    writer_.offer(gate_clause(out, 0), std::array{~out, gate->larger});
    writer_.offer(gate_clause(out, 1), std::array{~out, gate->smaller});
  }
  writer_.offer(gate_clause(out, 2), std::array{out, ~gate->larger, ~gate->smaller});
}

void CircuitClauses::offer_choice(Lit literal) {
  const Operands* gate = operands(literal);
  if (gate == nullptr) return;
  offer_gate(gate->larger);
  offer_gate(gate->smaller);
  offer_gate(literal);
  offer_gate(gate->larger);
  offer_gate(gate->smaller);
}

// A tree is no deeper than a variable has bits, so these may recurse.

void CircuitClauses::offer_tree_upwards(Tree tree) {
  if (tree == Tree::Empty) return;
  if (lists_.trees.is_leaf(tree)) return offer_link(OrTrees::leaf(tree).var());
  const OrTrees::Fork& fork = lists_.trees.fork(tree);
  offer_tree_upwards(fork.low);
  offer_tree_upwards(fork.high);
  offer_gate(literal(fork.signal));
}

void CircuitClauses::offer_tree_downwards(Tree tree) {
  if (tree == Tree::Empty) return;
  if (lists_.trees.is_leaf(tree)) return offer_link(OrTrees::leaf(tree).var());
  const OrTrees::Fork& fork = lists_.trees.fork(tree);
  offer_gate(literal(fork.signal));
  offer_tree_downwards(fork.low);
  offer_tree_downwards(fork.high);
}

void CircuitClauses::offer_path_upwards(Tree tree, Var var) {
  if (lists_.trees.is_leaf(tree)) return offer_link(var);
  const OrTrees::Fork& fork = lists_.trees.fork(tree);
  offer_path_upwards(var < fork.split ? fork.low : fork.high, var);
  offer_gate(literal(fork.signal));
}

}  // namespace qwitness
