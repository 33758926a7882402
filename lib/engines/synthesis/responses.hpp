#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

// Functional synthesis is given a *relation* F(X,Y) as a `CircuitQbf`, and seeks functions for Y that satisfy
// F wherever some Y does. The universal variables X are its *inputs*, and the existential variables Y its
// *outputs*. These types hold what the engine finds.

/// The quantifier level of the outputs. If all outputs have definitions, it is one past the last.
inline QuantifierLevel output_level(const CircuitQbf& qbf) {
  return qbf.last_level() + (qbf.player(qbf.last_level()) == Player::Exists ? 0 : 1);
}
inline Signals inputs_of(const CircuitQbf& qbf) {
  return output_level(qbf) > 1 ? qbf.variables(1) : Signals();
}

/// A function of the inputs for each of some outputs.
struct Functions {
  std::vector<Signal> outputs;
  std::vector<Signal> values;
};

/// Begins the substitution of the values for the outputs, which are of this quantifier level.
inline void substitute_functions(Substitution& substitution, QuantifierLevel level, Signals outputs,
                                 Signals values) {
  substitution.begin({.first_level = level});
  for (std::size_t i = 0; i < outputs.size(); ++i) substitution.assign(outputs[i], values[i]);
}

/// A connected component of the matrix: conjuncts that share no output with any other conjunct.
struct Part {
  /// A partial Skolem function for the part's outputs. The part's functions are the decision list of these.
  struct Response {
    /// For each output, a function of the inputs.
    std::vector<Signal> values;
    /// `holds` with the values in place of the outputs. So it is true for just the inputs that they serve.
    Signal condition;
    /// The id of the SAT solver's clause "this response applies => the part holds".
    std::uint32_t implication = 0;
  };

  std::vector<Signal> conjuncts;
  /// The conjunction of the conjuncts.
  Signal holds = {};
  std::vector<Signal> outputs = {};
  std::vector<Response> responses = {};
  /// Set once the part is *complete*: this shows that each input with a solution meets some condition.
  std::optional<TracedSolver::Refutation> refutation = std::nullopt;
};

}  // namespace qwitness
