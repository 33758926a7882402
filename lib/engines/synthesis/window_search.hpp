#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/synthesis/clause_windows.hpp"
#include "engines/synthesis/responder.hpp"
#include "engines/synthesis/response_proof.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/solution_solver.hpp"

namespace qwitness {

/// Functional synthesis splits a relation F(X,Y) into *parts* that share no output. A part is *complete* once
/// its *responses*, which are partial Skolem functions, serve every input that has a solution. This completes
/// many small parts, a few at a time. Each few have a SAT solver of their own, which holds only the *window*
/// of clauses near them. A part for which that is not enough keeps no response, and is left to the solver of
/// the whole relation.
class WindowSearch {
 public:
  /// Each of the parts must have an output. Work is added to `ticks`. All must outlive this.
  WindowSearch(const CircuitQbf& qbf, std::span<Part> parts, Responder& responder, std::uint64_t& ticks)
      : qbf_(qbf), windows_(qbf.formula()), parts_left_(parts), responder_(responder), ticks_(ticks) {}

  /// Whether all parts have been tried, or so many windows have failed that the rest are not worth trying.
  bool is_done() const;
  /// Tries the next few parts, and appends those that it completes. Gives the number of conflicts that it
  /// took.
  std::uint64_t try_next_window(std::vector<CompletedParts>& completed);

 private:
  bool try_to_complete(Part& part, SolutionSolver& solver);

  const CircuitQbf& qbf_;
  ClauseWindows windows_;
  std::span<Part> parts_left_;
  Responder& responder_;
  std::uint64_t& ticks_;
  /// The windows that have completed no part, less those that have.
  std::int64_t net_failures_ = 0;
};

}  // namespace qwitness
