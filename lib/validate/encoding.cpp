#include "validate/encoding.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>

#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "validate/structure.hpp"

namespace qwitness {

Cnf validation_cnf(const Formula& formula, const LegalStrategy& strategy) {
  const std::size_t first_gate = goal_variables(formula, strategy.winner());
  const std::size_t inputs = strategy.inputs().size();
  Cnf cnf{first_gate + strategy.gates().size(), goal_clauses(formula, strategy.winner()), var_at(first_gate)};
  cnf.gates.reserve(strategy.gates().size());

  // A literal past all variables stands for the constant false. `add` evaluates it, so it reaches no clause.
  const Lit falsity(var_at(cnf.variables));
  // Node 0 of the strategy is the constant, the nodes from 1 on are its inputs, and the gates follow.
  const auto literal_of = [&](Signal signal) {
    const std::size_t node = index(signal.node());
    if (node == 0) return falsity ^ signal.negative();
    return Lit(node <= inputs ? strategy.inputs()[node - 1] : var_at(first_gate + node - inputs - 1),
               signal.negative());
  };
  const auto add = [&](std::initializer_list<Lit> clause) {
    std::array<Lit, 3> kept;
    std::size_t size = 0;
    const auto has = [&](Lit literal) { return std::find(kept.begin(), kept.end(), literal) != kept.end(); };
    for (const Lit literal : clause) {
      if (literal == ~falsity || has(~literal)) return;
      if (literal != falsity && !has(literal)) kept[size++] = literal;
    }
    cnf.trailing.add(Literals(kept.data(), size));
  };

  std::size_t next_gate = first_gate;
  for (const LegalStrategy::Gate& gate : strategy.gates()) {
    const Lit out(var_at(next_gate++));
    const Lit a = literal_of(std::max(gate.left, gate.right));
    const Lit b = literal_of(std::min(gate.left, gate.right));
    // `Cnf::gates` stores a gate as just its two operands. That serves for as long as each gate so far has
    // all three of its clauses in full. From the first that has not, the clauses are spelled out.
    const bool is_in_turn = first_gate + cnf.gates.size() == index(out.var());
    const bool is_plain = a.var() != b.var() && a.var() != falsity.var() && b.var() != falsity.var();
    if (is_in_turn && is_plain) {
      cnf.gates.push_back({a, b});
      continue;
    }
    add({~out, a});
    add({~out, b});
    add({out, ~a, ~b});
  }
  for (const LegalStrategy::Output& output : strategy.outputs()) {
    add({~Lit(output.var), literal_of(output.function)});
    add({Lit(output.var), ~literal_of(output.function)});
  }
  return cnf;
}

}  // namespace qwitness
