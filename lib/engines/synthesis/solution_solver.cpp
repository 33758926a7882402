#include "engines/synthesis/solution_solver.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/samples.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/sat_solver.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

SolutionSolver::SolutionSolver(const CircuitQbf& qbf, std::uint64_t& ticks, Spill spill,
                               const std::optional<std::vector<std::uint32_t>>& window)
    : qbf_(qbf),
      graph_(qbf.graph()),
      output_level_(output_level(qbf)),
      ticks_(ticks),
      has_window_(window),
      solver_(graph_, {.effort = SatSolver::Effort::ManyCalls,
                       .first_level = 0,
                       .last_level = output_level_ - 1,
                       .should_freeze =
                           [this](Signal signal) { return !allows_elimination_ || is_always_frozen(signal); },
                       .spill = std::move(spill)}) {
  const Formula& relation = qbf.formula();
  const std::size_t clauses = window ? window->size() : relation.matrix.size();
  // A relation of n gates usually takes a few conflicts for each. With CaDiCaL's own intervals between rounds
  // of inprocessing, that would take time n^1.5.
  constexpr std::size_t clauses_per_interval = 1000;
  traced().stretch_intervals(static_cast<int>(1 + clauses / clauses_per_interval));
  // The constant has a variable here, and so needs a unit clause. A proof over signals knows the constant,
  // and needs no hint for that clause.
  solver_.add(std::array{solver_.literal_of(always_true)}, Hint::none());
  // The witness refutes the *goal clauses* F(X,Y') & !F(X,Y) (core/formula.hpp). F(X,Y') is their end, so
  // clause k of it is cited as goal clause `first + k`.
  const std::size_t first = count_goal_clauses(relation, Player::Exists) - relation.matrix.size();
  std::vector<Lit> clause;
  for (std::size_t i = 0; i < clauses; ++i) {
    const std::size_t k = window ? (*window)[i] : i;
    clause.clear();
    for (const Lit literal : relation.matrix[k])
      clause.push_back(solver_.literal_of(in_solution(literal.var()) ^ literal.negative()));
    solver_.add(clause, Hint::given(first + k));
  }
}

Signal SolutionSolver::in_solution(Var var) const {
  return input_of(qwitness::in_solution(qbf_.formula(), Lit(var)));
}

bool SolutionSolver::is_input_of_relation(Signal signal) const {
  return graph_.level(signal) > 0 && graph_.level(signal) < output_level_ && !graph_.is_gate(signal);
}

bool SolutionSolver::is_always_frozen(Signal signal) const {
  return graph_.level(signal) >= output_level_ || is_input_of_relation(signal);
}

void SolutionSolver::allow_elimination() {
  assert(!allows_elimination_);
  allows_elimination_ = true;
  for (const Var var : first_variables(solver_.variable_count())) {
    if (!is_always_frozen(solver_.signal(Lit(var)))) traced().melt(var);
  }
}

std::uint32_t SolutionSolver::add_implication(Signal condition, Signal consequence) {
  // A conjunction is spelled out. If it had a variable, every call would propagate those of all conditions.
  std::vector<Lit> clause;
  if (graph_.is_gate(condition) && !condition.negative()) {
    solver_.use_negated_operands(condition, CopyIndex::None, clause);
  } else {
    clause.push_back(solver_.use(~condition));
  }
  clause.push_back(solver_.use(consequence));
  solver_.add(clause, Hint::deferred(implication_count_));
  return implication_count_++;
}

SatSolver::Answer SolutionSolver::solve(std::initializer_list<Signal> assumed,
                                        const std::function<bool()>& is_over_budget) {
  std::vector<Lit> assumptions;
  for (const Signal signal : assumed) {
    if (signal != always_true && (assumptions.empty() || assumptions.back() != solver_.literal_of(signal)))
      assumptions.push_back(solver_.use(signal));
  }
  solver_.encode_used_gates();
  return traced().solve(assumptions, ticks_, is_over_budget);
}

SatSolver::Answer SolutionSolver::try_to_rule_out(std::initializer_list<Signal> assumed) {
  // Enough for a question about a few gates. A harder one is not worth a guess.
  constexpr std::uint64_t most_conflicts = 100;
  traced().limit_conflicts(most_conflicts);
  const SatSolver::Answer answer = solve(assumed, [] { return false; });
  if (answer == SatSolver::Answer::Unsatisfiable) traced().learn_conclusion();
  return answer;
}

void SolutionSolver::sample_inputs(Samples& samples) {
  samples.begin();
  if (!has_window_) {
    for (const Signal input : inputs_of(qbf_)) samples.set(input, is_true(input));
    return;
  }
  // Only the inputs that the window has, so that a small call stays cheap.
  for (const Var var : first_variables(solver_.variable_count())) {
    const Signal signal = solver_.signal(Lit(var));
    if (is_input_of_relation(signal)) samples.set(signal, traced().is_true(Lit(var)));
  }
}

}  // namespace qwitness
