#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

/// Teaches the solver which variables of a solution equal their functions of the inputs. Its later calls
/// would have to find that out over and over. It goes from the inputs up, so that each call reasons about one
/// gate.
class Equalities {
 public:
  /// The substitution has put the fixed outputs. The solver and the samples must outlive this.
  Equalities(const Board& board, Substitution& substitution, SolutionSolver& solver, Samples& samples);

  bool is_done() const { return next_ == guesses_.size() || failures_ > SolutionSolver::most_failures; }
  void teach_next();

 private:
  /// It can be wrong for a variable that was only free to take its function.
  struct Guess {
    Signal function;
    Signal variable;
    /// Which way round the two have differed in a solution: by the value of the function.
    std::array<bool, 2> has_failed = {};
  };

  void note_solution();

  SolutionSolver& solver_;
  Samples& samples_;
  std::vector<Guess> guesses_;
  std::size_t next_ = 0;
  int failures_ = 0;
};

}  // namespace qwitness
