#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

/// CaDiCaL on the signals of an AIG. It gets the clauses of a gate when a signal first reads that.
///
/// Invariant: it holds only gates, premises, and clauses that it has itself shown to follow from those.
class ConeSolver {
 public:
  enum class Finding : std::uint8_t { Follows, Fails, Unknown };

  /// The AIG must outlive this, and may grow. With `window_gates`, the solver gets only so many gates for
  /// each signal, the nearest ones, and takes what those read for inputs. A clause that follows then follows
  /// in the whole AIG too, but one that fails need not fail there.
  explicit ConeSolver(const Aig& aig, std::optional<std::size_t> window_gates = std::nullopt);

  void add_premise(Signals clause);
  /// Keeps the clause if it follows.
  Finding prove(Signals clause, std::optional<int> most_conflicts = std::nullopt);
  /// Until then CaDiCaL keeps every variable. To restore one for each of many small calls would be quadratic.
  void allow_elimination();
  /// After a clause has failed: values of the inputs under which the premises hold, but it does not.
  std::vector<bool> inputs();

 private:
  Lit load(Signal signal);
  Lit literal_of(Signal signal);

  const Aig& aig_;
  std::optional<std::size_t> window_gates_;
  SatSolver solver_{SatSolver::Effort::ManyCalls};
  /// By node. It is sparse, since a solver for a few windows must not cost as much as the whole AIG.
  HashIndex variables_;
  /// Whether the solver has the clauses of the variable's gate.
  VarMap<std::uint8_t> is_defined_;
  bool allows_elimination_ = false;
};

}  // namespace qwitness
