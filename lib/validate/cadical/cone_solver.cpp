#include "validate/cadical/cone_solver.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

ConeSolver::ConeSolver(const Aig& aig, std::optional<std::size_t> window_gates)
    : aig_(aig), window_gates_(window_gates) {
  add_premise(std::array{always_true});
}

Lit ConeSolver::literal_of(Signal signal) {
  // `insert` returns the node's old variable if it has one, and else the next free one, which is passed in.
  const Var var{variables_.insert(index(signal.node()), static_cast<std::uint32_t>(is_defined_.size()))};
  if (index(var) == is_defined_.size()) {
    is_defined_.push_back(0);
    if (!allows_elimination_) solver_.freeze(var);
  }
  return Lit(var, signal.negative());
}

Lit ConeSolver::load(Signal signal) {
  std::deque<Node> pending{signal.node()};
  for (std::size_t gates_left = window_gates_.value_or(SIZE_MAX); !pending.empty() && gates_left > 0;) {
    // A window grows breadth first. A whole cone goes depth first, which gives neighbours close numbers.
    const Node node = window_gates_ ? pending.front() : pending.back();
    window_gates_ ? pending.pop_front() : pending.pop_back();
    const Lit gate = literal_of(Signal(node));
    if (!aig_.is_gate(node) || std::exchange(is_defined_[gate.var()], 1) != 0) continue;
    const Lit left = literal_of(aig_.operands(node).left);
    const Lit right = literal_of(aig_.operands(node).right);
    solver_.add(std::array{~gate, left});
    solver_.add(std::array{~gate, right});
    solver_.add(std::array{gate, ~left, ~right});
    pending.insert(pending.end(), {aig_.operands(node).left.node(), aig_.operands(node).right.node()});
    --gates_left;
  }
  return literal_of(signal);
}

void ConeSolver::add_premise(Signals clause) {
  std::vector<Lit> literals;
  for (const Signal signal : clause) literals.push_back(load(signal));
  solver_.add(literals);
}

ConeSolver::Finding ConeSolver::prove(Signals clause, std::optional<int> most_conflicts) {
  std::vector<Lit> literals;
  for (const Signal signal : clause) literals.push_back(load(signal));
  for (const Lit literal : literals) solver_.assume(~literal);
  if (most_conflicts) solver_.limit_conflicts(*most_conflicts);
  const SatSolver::Answer answer = solver_.solve();
  if (answer == SatSolver::Answer::Satisfiable) return Finding::Fails;
  if (answer == SatSolver::Answer::Unknown) return Finding::Unknown;
  solver_.add(literals);
  return Finding::Follows;
}

void ConeSolver::allow_elimination() {
  if (std::exchange(allows_elimination_, true)) return;
  for (const Var var : first_variables(is_defined_.size())) solver_.melt(var);
}

std::vector<bool> ConeSolver::inputs() {
  std::vector<bool> values(aig_.input_count());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (const std::uint32_t var = variables_.find(index(Aig::input(i).node())); var != HashIndex::missing)
      values[i] = solver_.is_true(Lit(Var{var}));
  }
  return values;
}

}  // namespace qwitness
