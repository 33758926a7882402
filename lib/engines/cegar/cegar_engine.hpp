#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/course.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// Solves by counterexample-guided refinement, with a SAT solver for each level of a `Board`.
///
/// The levels choose their moves in turn. When one finds none, the move before it has won. A condition under
/// which it wins again goes to the level before that, which must avoid it and chooses anew. `Refining` says
/// what the condition is, and so makes this clausal abstraction (Janota and Marques-Silva 2015; Rabe and
/// Tentrup 2015; Tentrup 2016) or expansion (Janota, Klieber, Marques-Silva and Clarke 2016).
///
/// Invariant: what a solver holds follows from its player's aim and from the refinements of the later levels.
class CegarEngine final : public Engine {
 public:
  /// It is set up in the first turn that is long enough for that. The clauses of a circuit must be those of
  /// its gates. A refinement counts as a conflict, and a limit of 0 is none.
  CegarEngine(const Formula& formula, Refining refining, std::uint64_t conflict_limit = 0);
  ~CegarEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override;
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override;

 private:
  class Search;

  const Formula& formula_;
  Refining refining_;
  std::uint64_t conflict_limit_;
  std::unique_ptr<Search> search_;
};

}  // namespace qwitness
