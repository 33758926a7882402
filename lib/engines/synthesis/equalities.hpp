#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

/// SAT sweeping for functional synthesis, between the circuit of the relation F(X,Y) and the solver's clauses
/// F(X,Y'), which say that Y' is a solution for the inputs X. Some outputs have been *fixed* to functions of
/// the inputs (fixed_outputs.hpp). Once those are substituted, many outputs and gates are functions of the
/// inputs alone. This has the solver prove, and so learn, that their variables in F(X,Y') equal those
/// functions. Its later calls would otherwise have to find that out over and over. It goes in topological
/// order, so that each call reasons about one gate.
class Equalities {
 public:
  /// The substitution must be that of the fixed outputs. The solver and the samples must outlive this.
  Equalities(const CircuitQbf& qbf, Substitution& substitution, SolutionSolver& solver, Samples& samples);

  bool is_done() const { return next_ == candidates_.size() || failures_ > SolutionSolver::most_failures; }
  /// Tries both implications of the next candidate.
  void prove_next();

 private:
  /// An equivalence candidate. It can be wrong, since an output that was fixed for being unate may have the
  /// other value in a solution.
  struct Candidate {
    Signal function;
    Signal variable;
    /// By the value of the function: whether the variable has had the other value in some solution.
    std::array<bool, 2> has_failed = {};
  };

  /// Marks the later candidates that the solution just found refutes, which saves their calls.
  void note_solution();

  SolutionSolver& solver_;
  Samples& samples_;
  std::vector<Candidate> candidates_;
  std::size_t next_ = 0;
  int failures_ = 0;
};

}  // namespace qwitness
