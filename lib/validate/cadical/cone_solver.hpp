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

/// CaDiCaL on the signals of an AIG. It gets the Tseitin clauses of a signal's cone of influence when a
/// clause first has that signal. A verdict rests on this, so it shares no code with the engines'
/// `CircuitSolver`, whose copies, one-sided gates and proofs it has no use for.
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
  /// Asks whether the premises and the gates imply the clause, and keeps it if they do.
  Finding prove(Signals clause, std::optional<int> most_conflicts = std::nullopt);
  /// Lets CaDiCaL eliminate variables from now on. During many small calls it must not, since restoring the
  /// variables of each call would take quadratic time.
  void allow_elimination();
  /// After a clause has failed: values of the inputs under which the premises hold, but it does not.
  std::vector<bool> inputs();

 private:
  Lit load(Signal signal);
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
