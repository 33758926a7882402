#include "validate/cadical/cone_solver.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

ConeSolver::ConeSolver(const Aig& aig) : aig_(aig) {
  add_premise(std::array{always_true});
}

Lit ConeSolver::load(Signal signal) {
  literals_.resize(aig_.node_count());
  std::vector<Node> pending;
  const auto reach = [&](Signal one) {
    if (!literals_[one.node()].exists()) {
      literals_[one.node()] = Lit(var_at(loaded_++));
      if (!allows_elimination_) solver_.freeze(literals_[one.node()].var());
      if (aig_.is_gate(one.node())) pending.push_back(one.node());
    }
    return literal_of(one);
  };
  reach(signal);
  while (!pending.empty()) {
    const Node node = pending.back();
    pending.pop_back();
    const Lit gate = literals_[node];
    const Lit left = reach(aig_.operands(node).left);
    const Lit right = reach(aig_.operands(node).right);
    solver_.add(std::array{~gate, left});
    solver_.add(std::array{~gate, right});
    solver_.add(std::array{gate, ~left, ~right});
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
  for (const Var var : first_variables(loaded_)) solver_.melt(var);
}

std::vector<bool> ConeSolver::inputs() {
  std::vector<bool> values(aig_.input_count());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (const Lit literal = literals_[Aig::input(i).node()]; literal.exists())
      values[i] = solver_.is_true(literal);
  }
  return values;
}

}  // namespace qwitness
