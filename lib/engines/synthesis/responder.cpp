#include "engines/synthesis/responder.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/synthesis/function_propagator.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

Responder::Responder(CircuitQbf& qbf, Samples& samples, std::uint64_t& ticks)
    : graph_(qbf.graph()),
      level_(output_level(qbf)),
      samples_(samples),
      ticks_(ticks),
      substitution_(graph_, ticks) {}

bool Responder::respond(Part& part, SolutionSolver& solver) {
  solver.sample_inputs(samples_);
  // The solver has the solution in its own copy Y' of the outputs, which `in_solution` names.
  for (const Signal output : part.outputs)
    samples_.set(output, solver.is_true(solver.in_solution(literal_of_input(output).var())));
  if (!samples_.is_true(part.holds)) return false;
  if (!propagator_) propagator_.emplace(graph_, level_, part.conjuncts, ticks_);
  Part::Response& response = part.responses.emplace_back(generalise(part));
  response.implication = solver.add_implication(response.condition, part.holds);
  return true;
}

void Responder::end_part() {
  propagator_.reset();
  calls_to_skip_ = skipped_calls_ = 0;
}

Part::Response Responder::generalise(const Part& part) {
  std::vector<Signal> constants;
  for (const Signal output : part.outputs)
    constants.push_back(samples_.is_true(output) ? always_true : always_false);
  Part::Response constant = with_values(part, std::move(constants));
  if (skipped_calls_++ < calls_to_skip_ || constant.condition == always_true) return constant;
  skipped_calls_ = 0;
  Part::Response general = with_values(part, justified_functions(part));
  assert(samples_.is_true_at_no_cost(general.condition));
  const bool is_better = beats(general, constant, part);
  calls_to_skip_ = is_better ? 0 : calls_to_skip_ + 1;
  return is_better ? std::move(general) : std::move(constant);
}

bool Responder::beats(const Part::Response& general, const Part::Response& constant, const Part& part) {
  Samples::Word served = 0;
  for (const Part::Response& earlier : part.responses) served |= samples_.values(earlier.condition);
  const int gain = std::popcount(samples_.values(general.condition) & ~served) -
                   std::popcount(samples_.values(constant.condition) & ~served);
  if (gain != 0) return gain > 0;
  // The 64 samples miss most of the inputs that functions serve beyond constants. That chance is worth half
  // as many gates again.
  const auto gates = [&](Signal condition) { return cone_of(graph_, std::array{condition}, 1).size(); };
  return 2 * gates(general.condition) <= 3 * gates(constant.condition);
}

Part::Response Responder::with_values(const Part& part, std::vector<Signal> values) {
  substitute_functions(substitution_, level_, part.outputs, values);
  const Signal condition = substitution_.image(part.holds);
  return {std::move(values), condition};
}

std::vector<Signal> Responder::justified_functions(const Part& part) {
  propagator_->begin();
  std::vector<Signal> values;
  for (const Signal output : part.outputs) {
    assign_forced();
    if (!propagator_->function_of(output)) assign(propagator_->bounds(output));
    values.push_back(propagator_->function_of(output).value());
  }
  return values;
}

void Responder::assign(const FunctionPropagator::Bounds& bounds) {
  const bool value = samples_.is_true(bounds.output);
  const bool is_at_bound = !samples_.is_true(value ? bounds.if_false : bounds.if_true);
  propagator_->assign(bounds.output, value != is_at_bound ? bounds.if_true : ~bounds.if_false);
}

void Responder::assign_forced() {
  while (true) {
    while (const std::optional<Signal> output = propagator_->next_constrained()) {
      const FunctionPropagator::Bounds bounds = propagator_->bounds(*output);
      if ((samples_.values(bounds.if_false) & samples_.values(bounds.if_true)) == 0) assign(bounds);
    }
    const std::optional<Signal> disjunction = propagator_->next_disjunction();
    if (!disjunction) return;
    // A disjunction is a negated gate, so its disjuncts are the negated operands.
    const Signals operands = graph_.operands(*disjunction);
    const auto true_disjunct = std::ranges::find_if(operands, [&](Signal operand) {
      return !samples_.is_true(operand) && !propagator_->function_of(operand);
    });
    if (true_disjunct != operands.end()) propagator_->require(~*true_disjunct);
  }
}

}  // namespace qwitness
