#pragma once

#include <cassert>
#include <cstdint>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// For a CNF without universal variables: one call of CaDiCaL, whose model or proof is the witness.
///
/// Unlike those of `CegarEngine`, its lemmas speak of no gate. So its refutation can be lifted even where
/// preprocessing has left the copies of a universal expansion in the formula.
class SatEngine final : public Engine {
 public:
  static bool applies_to(const Formula& formula);
  /// A conflict limit of 0 is none.
  explicit SatEngine(const Formula& formula, std::uint64_t conflict_limit = 0)
      : formula_(formula), conflict_limit_(conflict_limit) {
    assert(applies_to(formula));
  }

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override {
    return answer_ == SatSolver::Answer::Satisfiable ? Player::Exists : Player::Forall;
  }
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override {
    return {.conflicts = solver_ ? solver_->conflicts() : 0, .ticks = ticks_};
  }

 private:
  Witness witness_of_model();
  Witness witness_of_refutation();

  const Formula& formula_;
  std::uint64_t conflict_limit_;
  std::optional<TracedSolver> solver_;
  SatSolver::Answer answer_ = SatSolver::Answer::Unknown;
  std::uint64_t ticks_ = 0;
};

}  // namespace qwitness
