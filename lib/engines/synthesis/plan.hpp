#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

/// A function of the inputs for each of some outputs.
struct Functions {
  std::vector<Signal> outputs;
  std::vector<Signal> values;
};

/// Begins a substitution that puts the values for the outputs.
inline void put_functions(Substitution& substitution, Level level, Signals outputs, Signals values) {
  substitution.begin({.first_level = level});
  for (std::size_t i = 0; i < outputs.size(); ++i) substitution.put_value(outputs[i], values[i]);
}

/// The inputs of the AIG are the variables of the prefix, after the constant node.
inline Var variable_of_output(Signal output) {
  return var_at(index(output.node()) - 1);
}

/// Conjuncts of a relation that share no open output with any others.
struct Part {
  /// One way to set the outputs.
  struct Response {
    std::vector<Signal> values;
    /// What the values make of `holds`: the inputs for which they are right.
    Signal condition;
    /// That of its implication in the solver.
    std::uint32_t number = 0;
  };

  std::vector<Signal> conjuncts;
  /// Their conjunction.
  Signal holds = {};
  std::vector<Signal> outputs = {};
  std::vector<Response> responses = {};
  /// Once it is set, it shows that each input with a solution meets some condition.
  std::optional<TracedSolver::Refutation> refutation = std::nullopt;
};

/// What synthesis finds, which is all that the circuit and its proof need.
struct Plan {
  Functions fixed;
  /// Of the matrix, once those are put in.
  std::vector<Part> parts;
};

}  // namespace qwitness
