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

/// Asks CaDiCaL whether clauses over the signals of an AIG follow from its gates and from given clauses, the
/// *premises*. CaDiCaL gets the Tseitin clauses of a signal's cone of influence when a clause first has that
/// signal.
///
/// Its answers are trusted without a proof, and can make a tool print VERIFIED. So it is kept small, and
/// shares no code with `CircuitSolver`, the untrusted counterpart that the QBF solvers use.
///
/// Invariant: it holds only gates, premises, and clauses that it has itself shown to follow from those.
class ConeSolver {
 public:
  enum class Finding : std::uint8_t { Follows, Fails, Unknown };

  /// The AIG must outlive this, and may grow. With `window_gates`, the solver gets only a *window* for each
  /// signal: at most that many new gates, the nearest ones. It treats the fan-ins of a window as free inputs.
  /// A clause that follows then follows in the whole AIG too, but one that fails need not fail there.
  explicit ConeSolver(const Aig& aig, std::optional<std::size_t> window_gates = std::nullopt);

  void add_premise(Signals clause);
  /// Asks whether the premises and the gates imply the clause, and keeps it if they do.
  Finding prove(Signals clause, std::optional<int> most_conflicts = std::nullopt);
  /// Lets CaDiCaL eliminate variables from now on. During many small calls it must not, since restoring the
  /// variables of each call would take quadratic time.
  void allow_elimination();
  /// After a clause has failed: values of the inputs under which the premises hold, but it does not.
  std::vector<bool> inputs();

 private:
  /// Gives the solver the gates below the signal that it lacks, and returns the signal's literal.
  Lit load(Signal signal);
  /// Makes a variable for the signal's node if it has none, but adds no clauses.
  Lit literal_of(Signal signal);

  const Aig& aig_;
  std::optional<std::size_t> window_gates_;
  SatSolver solver_{SatSolver::Effort::ManyCalls};
  /// From a node to its variable. It is sparse, since a solver for a few windows must not cost as much as the
  /// whole AIG.
  HashIndex variables_;
  /// Whether the solver has the clauses of the variable's gate.
  VarMap<std::uint8_t> is_defined_;
  bool allows_elimination_ = false;
};

}  // namespace qwitness
