#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "engines/synthesis/responses.hpp"

namespace qwitness {

/// Picks a *window* of a relation F(X,Y), the specification of functional synthesis with the inputs X and the
/// outputs Y. A window is the clauses that lie near some of its *parts*, which are sets of conjuncts that
/// share no output with the rest. A SAT call that finds a solution costs as much as all that the solver
/// holds, so n small parts would take quadratic time in one solver for the whole relation. A solver for a
/// window holds a bounded number of clauses for each part.
class ClauseWindows {
 public:
  /// The relation must outlive this.
  explicit ClauseWindows(const Formula& relation);

  /// Gives sorted positions in the matrix: for each part, the clauses that a bounded breadth-first
  /// search reaches from its outputs, without passing through an input.
  std::vector<std::uint32_t> around(std::span<const Part> parts) const;

 private:
  void add_window(const Part& part, std::vector<std::uint32_t>& clauses) const;

  const Formula& relation_;
  /// By variable, for the outputs and the gates: the clauses that the search goes on to.
  FlatLists<std::uint32_t> neighbours_;
};

}  // namespace qwitness
