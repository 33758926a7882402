#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/synthesis/samples.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

/// A SAT solver for functional synthesis. It finds inputs X of a relation F(X,Y) which have a solution Y',
/// and which meet further conditions. It holds the clauses F(X,Y'), over a copy Y' of the outputs, and the
/// gates over the inputs that it is asked about. A signal that reads the outputs Y themselves is a free
/// variable to it.
class SolutionSolver {
 public:
  /// A call that finds a solution costs as much as the whole relation. So a stage that tries to prove guesses
  /// gives up once this many have failed.
  static constexpr int most_failures = 64;

  /// A `window` lists the only clauses of the matrix that the solver is to hold. What it then rules out is
  /// ruled out for the relation too, but what it finds need not be a solution. Work is added to `ticks`.
  SolutionSolver(const CircuitQbf& qbf, std::uint64_t& ticks, Spill spill,
                 const std::optional<std::vector<std::uint32_t>>& window = std::nullopt);
  SolutionSolver(const SolutionSolver&) = delete;
  SolutionSolver& operator=(const SolutionSolver&) = delete;

  /// The signal that a variable of the formula has in F(X,Y').
  Signal in_solution(Var var) const;

  /// Adds the clause (-condition, consequence), which the caller will have to prove. Gives its id, which
  /// counts from 0. In the solver's proof, the clause is labelled by the `Deferred` hint with that position.
  std::uint32_t add_implication(Signal condition, Signal consequence);
  /// The conflicts of the SAT solver, and one for each implication.
  std::uint64_t conflicts() const { return implication_count_ + solver_.traced().conflicts(); }

  /// Looks for a solution under which the signals are true.
  SatSolver::Answer solve(std::initializer_list<Signal> assumed, const std::function<bool()>& is_over_budget);
  /// Like `solve`, but gives up after a few conflicts. If there is no such solution, the solver learns that.
  SatSolver::Answer try_to_rule_out(std::initializer_list<Signal> assumed);
  /// Lets CaDiCaL eliminate variables from now on. During many small calls it must not, since restoring the
  /// variables of each call would take quadratic time.
  void allow_elimination();

  /// The value of an input, or of a signal `in_solution`, in the solution just found.
  bool is_true(Signal input) { return solver_.is_true(input); }
  /// Starts the samples anew, around the inputs just found.
  void sample_inputs(Samples& samples);

  TracedSolver& traced() { return solver_.traced(); }
  const CircuitSolver& encoding() const { return solver_; }

 private:
  bool is_input_of_relation(Signal signal) const;
  /// Every call speaks of these signals, so CaDiCaL must never eliminate them: the inputs, and the signals
  /// that read outputs.
  bool is_always_frozen(Signal signal) const;

  const CircuitQbf& qbf_;
  const WideAig& graph_;
  QuantifierLevel output_level_;
  std::uint64_t& ticks_;
  bool has_window_;
  bool allows_elimination_ = false;
  CircuitSolver solver_;
  std::uint32_t implication_count_ = 0;
};

}  // namespace qwitness
