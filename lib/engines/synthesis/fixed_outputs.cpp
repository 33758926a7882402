#include "engines/synthesis/fixed_outputs.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/function_propagator.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/sat_solver.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {
namespace {

class OutputFixer {
 public:
  OutputFixer(CircuitQbf& qbf, SolutionSolver& solver, std::uint64_t& ticks)
      : qbf_(qbf),
        graph_(qbf.graph()),
        level_(output_level(qbf)),
        solver_(solver),
        ticks_(ticks),
        samples_(qbf, ticks),
        substitution_(graph_, ticks) {
    for (const Signal input : inputs_of(qbf)) samples_.set(input, /*value=*/false);
  }

  Functions fix() && {
    // Fixing forced outputs can make others unate, and conversely. The bound keeps the work linear in the
    // relation.
    constexpr int most_rounds = 16;
    for (int round = 0; round < most_rounds; ++round) {
      const std::size_t before = fixed_.outputs.size();
      fix_forced(reduced_matrix());
      fix_unate(reduced_matrix());
      if (fixed_.outputs.size() == before) break;
    }
    return std::move(fixed_);
  }

 private:
  /// The matrix with the outputs that are fixed so far substituted.
  Signal reduced_matrix() {
    substitute_functions(substitution_, level_, fixed_.outputs, fixed_.values);
    return substitution_.image(qbf_.objective(Player::Exists));
  }

  void add(Signal output, Signal value) {
    fixed_.outputs.push_back(output);
    fixed_.values.push_back(value);
  }

  void fix_forced(Signal matrix) {
    FunctionPropagator propagator(graph_, level_, std::array{matrix}, ticks_);
    propagator.begin();
    while (const std::optional<Signal> output = propagator.next_constrained()) {
      const FunctionPropagator::Bounds bounds = propagator.bounds(*output);
      if (!is_forced(bounds)) continue;
      // `if_true` says for which inputs the output may be true, and `if_false` for which it may be false. So
      // `if_true` and the negated `if_false` both serve as its function. The one that was made first is
      // mostly the smaller circuit.
      add(*output, std::min(bounds.if_true, ~bounds.if_false));
      propagator.assign(*output, fixed_.values.back());
    }
  }

  /// Whether the two values are never allowed at once. Folding and simulation go before the SAT solver.
  bool is_forced(const FunctionPropagator::Bounds& bounds) {
    if (graph_.create_and({bounds.if_false, bounds.if_true}) == always_false) return true;
    if ((samples_.values(bounds.if_false) & samples_.values(bounds.if_true)) != 0 ||
        failures_ > SolutionSolver::most_failures)
      return false;
    if (solver_.try_to_rule_out({bounds.if_false, bounds.if_true}) == SatSolver::Answer::Unsatisfiable)
      return true;
    ++failures_;
    return false;
  }

  /// Marks, from the top down, the signs in which the negation normal form of the matrix has each node.
  void fix_unate(Signal matrix) {
    const std::vector<Signal> cone = cone_of(graph_, std::array{matrix}, level_);
    KeyedVector<Signal, std::uint8_t> occurs(2 * graph_.node_count());
    occurs[matrix] = 1;
    for (auto node = cone.rbegin(); node != cone.rend(); ++node) {
      for (const Signal operand : graph_.operands(*node)) {
        occurs[operand] |= occurs[*node];
        occurs[~operand] |= occurs[~*node];
      }
      if (!graph_.is_gate(*node) && occurs[*node] != occurs[~*node])
        add(*node, occurs[*node] != 0 ? always_true : always_false);
    }
    constexpr std::uint64_t ticks_per_node = 20;
    ticks_ += ticks_per_node * cone.size();
  }

  CircuitQbf& qbf_;
  WideAig& graph_;
  QuantifierLevel level_;
  SolutionSolver& solver_;
  std::uint64_t& ticks_;
  Samples samples_;
  Substitution substitution_;
  Functions fixed_;
  int failures_ = 0;
};

}  // namespace

Functions fix_outputs(CircuitQbf& qbf, SolutionSolver& solver, std::uint64_t& ticks) {
  return OutputFixer(qbf, solver, ticks).fix();
}

}  // namespace qwitness
