#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// Finds functions for a relation, whether or not each input has a solution.
///
/// Defined outputs are gates of the board, and `fix_outputs` takes those that need no search. The rest falls
/// into parts. For each part, a SAT solver finds an input with a solution that no response serves yet, and
/// that solution gives the next response. Once there is no such input, the solver's refutation is the proof.
class SynthesisEngine final : public Engine {
 public:
  /// It is set up in its first turn. A response counts as a conflict, and a limit of 0 is none.
  explicit SynthesisEngine(const Formula& relation, std::uint64_t conflict_limit = 0);
  ~SynthesisEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override { return Player::Exists; }
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override;

 private:
  class Search;

  const Formula& relation_;
  std::uint64_t conflict_limit_;
  std::unique_ptr<Search> search_;
};

}  // namespace qwitness
