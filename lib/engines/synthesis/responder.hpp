#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/function_propagator.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

/// Generalises one solution of a *part*, a connected component of the relation F(X,Y) whose outputs Y are to
/// be synthesised, to a *response*: a function of the inputs X for each output of the part. A response
/// *serves* the inputs for which it satisfies the part, which its *condition* tells, and should serve as many
/// as it can. That is estimated on *samples*: the first is the solution, and the others are random
/// assignments around it.
///
/// The solution's own values are a response, but serve few inputs where the outputs must follow those, as in
/// y = max(a, b). So this also tries to keep only the solution's *justification*: it requires one true
/// disjunct of each required disjunction, from the top down, and gives each output the function that those
/// force. Here that is y = a or y = b. Nothing rests on this being a good guess, since a response applies
/// only where it is right.
class Responder {
 public:
  /// Work is added to `ticks`. All three must outlive this.
  Responder(CircuitQbf& qbf, Samples& samples, std::uint64_t& ticks);

  /// Adds a response to the part for the solution that the solver has just found, and has the solver avoid
  /// the inputs that it serves. Returns false if that is no solution of the part, as can happen if the solver
  /// holds only some of the clauses.
  bool respond(Part& part, SolutionSolver& solver);
  /// Must be called before `respond` gets another part.
  void end_part();

 private:
  /// The first sample must be a solution of the part. The response's condition is true for its input.
  Part::Response generalise(const Part& part);
  Part::Response with_values(const Part& part, std::vector<Signal> values);
  /// Whether `general` serves more of the samples that no response serves yet than `constant` does, or as
  /// many with few more gates.
  bool beats(const Part::Response& general, const Part::Response& constant, const Part& part);
  /// The functions that the justification of the first sample gives the outputs.
  std::vector<Signal> justified_functions(const Part& part);
  /// Gives the output its value in the solution, wherever that is allowed. But if the solution had no choice,
  /// the output stays at that bound, as y = a does for a <= y: it takes the other value wherever it may.
  void assign(const FunctionPropagator::Bounds& bounds);
  /// Assigns the outputs that have no choice in any sample, and justifies disjunctions, until neither is
  /// left.
  void assign_forced();

  WideAig& graph_;
  QuantifierLevel level_;
  Samples& samples_;
  std::uint64_t& ticks_;
  Substitution substitution_;
  /// For the current part.
  std::optional<FunctionPropagator> propagator_;
  /// Each time that the constants are better, one more call is skipped before the next try to generalise.
  std::uint64_t calls_to_skip_ = 0;
  std::uint64_t skipped_calls_ = 0;
};

}  // namespace qwitness
