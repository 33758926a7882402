#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <utility>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// For a CNF without universal variables: one call of CaDiCaL, whose model or proof is the witness. A witness
/// is the winner's functions with a RUP refutation of the *goal clauses*, which say that the opponent wins
/// (core/formula.hpp). So a true formula is certified by a refutation too: that of "some clause is false"
/// under the model.
///
/// The lemmas of a refutation speak of the formula's variables alone, and of no gate. That matters where
/// preprocessing has left the copies of a universal expansion in the formula. Such a copy has no value in a
/// play of the original formula, so a refutation can be carried back to the original only if no gate reads a
/// copy (preprocess/lift/unfolding.hpp).
class SatEngine final : public Engine {
 public:
  static bool applies_to(const Formula& formula);
  explicit SatEngine(const Formula& formula, EngineOptions options = {})
      : formula_(formula), conflict_limit_(options.conflict_limit), spill_(std::move(options.spill)) {
    assert(applies_to(formula));
  }

  /// Goes on until this many ticks are spent in all. A tick is about one memory access.
  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override {
    return answer_ == SatSolver::Answer::Satisfiable ? Player::Exists : Player::Forall;
  }
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override {
    return {.conflicts = solver_ ? solver_->conflicts() : 0, .ticks = ticks_};
  }
  /// No alternation is left, so this is like a CEGAR engine in its last call.
  double judge_promise() override { return 2; }
  std::uint64_t bytes() const override { return solver_ ? solver_->bytes() : 0; }
  std::uint64_t surge_bytes() const override { return solver_ ? bytes() + solver_->bytes_to_eliminate() : 0; }

 private:
  Witness witness_of_model();
  Witness witness_of_refutation();

  const Formula& formula_;
  std::uint64_t conflict_limit_;
  Spill spill_;
  std::optional<TracedSolver> solver_;
  SatSolver::Answer answer_ = SatSolver::Answer::Unknown;
  std::uint64_t ticks_ = 0;
};

}  // namespace qwitness
