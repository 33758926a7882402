#include "sat/circuit_solver.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

Lit CircuitSolver::literal_of(Signal signal, CopyIndex copy) {
  if (graph_.level(signal) <= options_.first_level) copy = CopyIndex::None;
  const auto fresh = static_cast<std::uint32_t>(variables_.size());
  const Var var{by_node_.insert(pair_key(static_cast<std::uint32_t>(copy), index(signal.node())), fresh)};
  if (index(var) == fresh) {
    limits::require(fresh, limits::count, "variables in a SAT solver");
    variables_.push_back({signal.node(), copy});
    is_used_.resize(2 * variables_.size());
    if (options_.should_freeze(signal)) solver_.freeze(var);
  }
  return Lit(var, signal.negative());
}

Lit CircuitSolver::use(Signal signal, CopyIndex copy) {
  const Lit literal = literal_of(signal, copy);
  if (std::exchange(is_used_[literal], 1) != 0) return literal;
  if (graph_.level(signal) < options_.first_level || graph_.level(signal) > options_.last_level) {
    cut_points_.push_back(literal);
  } else if (graph_.is_gate(signal)) {
    pending_.push_back(literal);
  }
  return literal;
}

void CircuitSolver::use_negated_operands(Signal gate, CopyIndex copy, std::vector<Lit>& clause) {
  for (const Signal operand : graph_.operands(gate)) clause.push_back(use(~operand, copy));
}

void CircuitSolver::add(Literals clause, Hint reason) {
  solver_.add(clause);
  reasons_.push_back(reason);
}

bool CircuitSolver::is_true(Signal signal) {
  const std::uint32_t var = by_node_.find(index(signal.node()));
  return (var != HashIndex::missing && solver_.is_true(Lit(Var{var}))) != signal.negative();
}

void CircuitSolver::encode_used_gates() {
  std::vector<Lit> clause;
  while (!pending_.empty()) {
    const Lit literal = pending_.back();
    pending_.pop_back();
    const Signal gate = signal(literal);
    if (literal.negative()) {
      clause = {~literal};
      use_negated_operands(gate, copy_of(literal), clause);
      add(clause, long_clause(graph_, gate));
      continue;
    }
    std::size_t edge = graph_.first_edge(gate);
    for (const Signal operand : graph_.operands(gate))
      add(std::array{~literal, use(operand, copy_of(literal))}, {Hint::Kind::BinaryClause, edge++});
  }
}

}  // namespace qwitness
