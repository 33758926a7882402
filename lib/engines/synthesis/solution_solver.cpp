#include "engines/synthesis/solution_solver.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/samples.hpp"
#include "sat/sat_solver.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

Level output_level(const Board& board) {
  return board.last_level() + (board.player(board.last_level()) == Player::Exists ? 0 : 1);
}

SolutionSolver::SolutionSolver(const Board& board, std::uint64_t& ticks,
                               const std::optional<std::vector<std::uint32_t>>& window)
    : board_(board),
      graph_(board.graph()),
      output_level_(output_level(board)),
      ticks_(ticks),
      has_window_(window) {
  const Formula& relation = board.formula();
  const std::size_t clauses = window ? window->size() : relation.matrix.size();
  // A relation of n gates usually takes a few conflicts for each. With CaDiCaL's own intervals between rounds
  // of inprocessing, that would take time n^1.5.
  constexpr std::size_t clauses_per_interval = 1000;
  solver_.stretch_intervals(static_cast<int>(1 + clauses / clauses_per_interval));
  add(std::array{literal_of(always_true)}, {Source::Kind::Constant});
  const std::size_t first = count_goal_clauses(relation, Player::Exists) - relation.matrix.size();
  std::vector<Lit> clause;
  for (std::size_t i = 0; i < clauses; ++i) {
    const std::size_t k = window ? (*window)[i] : i;
    clause.clear();
    for (const Lit literal : relation.matrix[k])
      clause.push_back(literal_of(in_solution(literal.var()) ^ literal.negative()));
    add(clause, {Source::Kind::Goal, static_cast<std::uint32_t>(first + k)});
  }
}

Signal SolutionSolver::in_solution(Var var) const {
  return input_of(qwitness::in_solution(board_.formula(), Lit(var)));
}

bool SolutionSolver::is_relations_input(Signal signal) const {
  return graph_.level(signal) > 0 && graph_.level(signal) < output_level_ && !graph_.is_gate(signal);
}

bool SolutionSolver::is_always_kept(Signal signal) const {
  return graph_.level(signal) >= output_level_ || is_relations_input(signal);
}

void SolutionSolver::allow_elimination() {
  assert(!allows_elimination_);
  allows_elimination_ = true;
  for (const Var var : first_variables(nodes_.size())) {
    if (!is_always_kept(Signal(nodes_[var]))) solver_.melt(var);
  }
}

Lit SolutionSolver::literal_of(Signal signal) {
  const Lit literal(Var{variables_.insert(index(signal.node()), static_cast<std::uint32_t>(nodes_.size()))});
  if (index(literal.var()) == nodes_.size()) {
    nodes_.push_back(signal.node());
    is_used_.resize(2 * nodes_.size());
    if (!allows_elimination_ || is_always_kept(signal)) solver_.freeze(literal.var());
  }
  return literal ^ signal.negative();
}

Lit SolutionSolver::use(Signal signal) {
  const Lit literal = literal_of(signal);
  const bool is_encoded = graph_.is_gate(signal) && graph_.level(signal) < output_level_;
  if (is_encoded && std::exchange(is_used_[literal], 1) == 0) pending_.push_back(literal);
  return literal;
}

void SolutionSolver::add(Literals clause, const Source& source) {
  solver_.add(clause);
  sources_.push_back(source);
}

void SolutionSolver::encode_pending() {
  std::vector<Lit> clause;
  while (!pending_.empty()) {
    const Lit literal = pending_.back();
    pending_.pop_back();
    const Signal gate(nodes_[literal.var()]);
    if (literal.negative()) {
      clause = {~literal};
      for (const Signal operand : graph_.operands(gate)) clause.push_back(use(~operand));
      add(clause, {Source::Kind::Gather, index(gate.node())});
      continue;
    }
    for (const Signal operand : graph_.operands(gate))
      add(std::array{~literal, use(operand)}, {Source::Kind::Operand, index(gate.node()), operand});
  }
}

std::uint32_t SolutionSolver::add_implication(Signal condition, Signal consequence) {
  // A conjunction is spelled out. With a variable of its own, every call would have to propagate each of
  // them.
  const bool is_conjunction = graph_.is_gate(condition) && !condition.negative();
  std::vector<Lit> clause;
  for (const Signal signal : is_conjunction ? graph_.operands(condition) : Signals(&condition, 1))
    clause.push_back(use(~signal));
  clause.push_back(use(consequence));
  add(clause, {Source::Kind::Implication, implication_count_, condition});
  return implication_count_++;
}

SatSolver::Answer SolutionSolver::solve(std::initializer_list<Signal> assumed,
                                        const std::function<bool()>& is_over_budget) {
  std::vector<Lit> assumptions;
  for (const Signal signal : assumed) {
    if (signal != always_true && (assumptions.empty() || assumptions.back() != literal_of(signal)))
      assumptions.push_back(use(signal));
  }
  encode_pending();
  return solver_.solve(assumptions, ticks_, is_over_budget);
}

SatSolver::Answer SolutionSolver::try_to_rule_out(std::initializer_list<Signal> assumed) {
  constexpr std::uint64_t most_conflicts = 100;
  solver_.limit_conflicts(most_conflicts);
  const SatSolver::Answer answer = solve(assumed, [] { return false; });
  if (answer == SatSolver::Answer::Unsatisfiable) solver_.learn_conclusion();
  return answer;
}

bool SolutionSolver::is_true(Signal input) {
  return solver_.is_true(literal_of(input));
}

void SolutionSolver::sample_inputs(Samples& samples) {
  samples.begin();
  if (!has_window_) {
    for (const Signal input : inputs_of(board_)) samples.set(input, is_true(input));
    return;
  }
  for (const Var var : first_variables(nodes_.size())) {
    const Signal signal(nodes_[var]);
    if (is_relations_input(signal)) samples.set(signal, solver_.is_true(Lit(var)));
  }
}

}  // namespace qwitness
