#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

/// CaDiCaL on the signals of an AIG. It gets the clauses of a gate when a signal first reads that.
///
/// Invariant: it holds only gates, premises, and clauses that it has itself shown to follow from those.
class ConeSolver {
 public:
  enum class Finding : std::uint8_t { Follows, Fails, Unknown };

  /// The AIG must outlive this, and may grow.
  explicit ConeSolver(const Aig& aig);

  void add_premise(Signals clause);
  /// Keeps the clause if it follows.
  Finding prove(Signals clause, std::optional<int> most_conflicts = std::nullopt);
  /// Until then CaDiCaL keeps every variable. To restore one for each of many small calls would be quadratic.
  void allow_elimination();
  /// After a clause has failed: values of the inputs under which the premises hold, but it does not.
  std::vector<bool> inputs();

 private:
  Lit load(Signal signal);
  Lit literal_of(Signal signal) const { return literals_[signal.node()] ^ signal.negative(); }

  const Aig& aig_;
  SatSolver solver_{SatSolver::Effort::ManyCalls};
  NodeMap<Lit> literals_;
  std::size_t loaded_ = 0;
  bool allows_elimination_ = false;
};

}  // namespace qwitness
